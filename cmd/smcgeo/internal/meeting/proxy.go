package meeting

import (
	"os"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// ProxyVariable is the environment variable that may name a proxy, with a user and a password.
const ProxyVariable = "SMCGEO_PROXY"

// chooseProxy returns the proxy of the flag or else, for a side that makes calls, that of
// the environment. No error quotes either.
func chooseProxy(flag string, listens bool) (transport.Proxy, error) {
	var none transport.Proxy
	text, source := flag, "--proxy"
	if flag == "" {
		text, source = strings.TrimSpace(os.Getenv(ProxyVariable)), ProxyVariable
	}
	switch {
	case flag != "" && listens:
		return none, problem.BadInput("--proxy is only for a side that calls").
			Hint("give --connect or --relay with it; a side that listens needs an open port")
	case strings.Contains(flag, "@"):
		return none, problem.BadInput("--proxy takes no user or password, since everyone on a machine can see its command lines").
			Hint("put the whole address in %s", ProxyVariable)
	case text == "" || listens:
		return none, nil
	}
	proxy, err := transport.ParseProxy(text)
	if err != nil {
		return none, problem.Wrap(err, "%s", source)
	}
	return proxy, nil
}

// through returns the words that add a proxy, if there is one, to a call in the log.
func through(proxy transport.Proxy) string {
	if proxy.String() == "" {
		return ""
	}
	return " through the proxy " + proxy.String()
}
