package kernel

import (
	"errors"
	"os"
	"runtime/debug"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Whichever page is read-only, AddAt must run into it, wherever it adds.
func TestAddAtWritesEveryPage(t *testing.T) {
	const pages = 4
	size := os.Getpagesize()
	memory, err := unix.Mmap(-1, 0, (pages+1)*size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = unix.Munmap(memory) }()
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	perPage := size / column.LabelSize
	x := unsafe.Slice((*Label)(unsafe.Pointer(&memory[0])), (pages+1)*perPage)[:pages*perPage]
	faults := func(k Kernel, at int) (fault bool) {
		defer func() { fault = recover() != nil }()
		k.AddAt(x, uint64(at), Label{Lo: 1})
		return false
	}
	for locked := range pages + 1 { // the last is past the end, and must not be written
		err := errors.Join(unix.Mprotect(memory, unix.PROT_READ|unix.PROT_WRITE), unix.Mprotect(memory[locked*size:][:size], unix.PROT_READ))
		if err != nil {
			t.Fatal(err)
		}
		for _, choice := range Choices() {
			for page := range pages {
				if got := faults(choice.New(), page*perPage); got != (locked < pages) {
					t.Errorf("%s, adding in page %d: wrote page %d is %v", choice.Name, page, locked, got)
				}
			}
		}
	}
}
