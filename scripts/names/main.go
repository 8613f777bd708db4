// Names lists what a release promises about its exported Go names, for the
// tests of internal/release to hold later versions to.
//
//	go run ./scripts/names CHECKOUT > internal/release/testdata/names/VERSION.txt
package main

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/smcgeo/smcgeo/internal/release"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: names CHECKOUT")
	}
	module, err := release.Load(os.Args[1], ".", "./pkg/...")
	if err != nil {
		log.Fatal(err)
	}
	if _, err := fmt.Println(strings.Join(module.Facts(), "\n")); err != nil {
		log.Fatal(err)
	}
}
