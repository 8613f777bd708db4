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
	return control(socket, func(fd int) error {
		return unix.SetsockoptInt(fd, unix.IPPROTO_TCP, unix.TCP_NOTSENT_LOWAT, maxUnsent)
	})
}

// pendingError returns the error, such as a reset, that a read would give only after
// all that has been received.
func pendingError(socket *net.TCPConn) error {
	return control(socket, func(fd int) error {
		code, err := unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR)
		if code != 0 {
			return unix.Errno(code)
		}
		return err
	})
}

// control calls use with the descriptor of socket.
func control(socket *net.TCPConn, use func(fd int) error) error {
	raw, err := socket.SyscallConn()
	if err != nil {
		return err
	}
	var useErr error
	err = raw.Control(func(fd uintptr) { useErr = use(int(fd)) })
	return errors.Join(err, useErr)
}
