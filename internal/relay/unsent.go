//go:build linux || darwin

package relay

import (
	"errors"
	"net"

	"golang.org/x/sys/unix"
)

// maxUnsent is how much a socket takes before it can send it.
const maxUnsent = 128 << 10

// limitUnsent keeps the kernel from queueing megabytes for a caller that does
// not read. Bytes that are on their way do not count, so a long link stays full.
//
// A fixed size for the socket's buffers would slow such a link: it turns off
// the kernel's tuning, and Linux cuts it to a maximum that is often 208 KiB.
func limitUnsent(socket *net.TCPConn) error {
	raw, err := socket.SyscallConn()
	if err != nil {
		return err
	}
	var optionErr error
	err = raw.Control(func(fd uintptr) {
		optionErr = unix.SetsockoptInt(int(fd), unix.IPPROTO_TCP, unix.TCP_NOTSENT_LOWAT, maxUnsent)
	})
	return errors.Join(err, optionErr)
}
