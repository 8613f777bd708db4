//go:build !linux && !darwin

package relay

import "net"

// limitUnsent leaves the socket's queue to the system.
func limitUnsent(*net.TCPConn) error { return nil }

// pendingError leaves a reset for the next read to find.
func pendingError(*net.TCPConn) error { return nil }
