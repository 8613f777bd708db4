// Package relay is a server that joins two callers who show the same token,
// and copies bytes between them. It serves parties who cannot open a port.
// The parties run their own handshake through it, so it can read and change
// nothing. It calls no address, and logs no token.
//
// # Messages
//
//	from    message    bytes  content
//	relay   challenge     40  the greeting, then 32 random bytes
//	caller  call         104  the greeting, the token, a signature
//	relay   verdict        1  see below
//
// The greeting is "smcrly", the version of these messages and its complement.
// It keeps this form in every version.
//
// A token is an Ed25519 public key that both parties derive from their shared
// key. The signature is over the challenge, greeting included. So a token or a
// whole call that is replayed gets nowhere: only a holder of the key can wait
// under a token, or be joined to one who does. The exception is whoever passes a live
// challenge on to such a holder, and its handshake then fails.
//
//	verdict
//	1 initiate  joined; start the handshake (for the later caller)
//	2 respond   joined; answer the handshake (for the earlier one)
//	3 again     nobody came in time; call again to go on waiting
//	4 full      there is no room to wait, or for another pair
//	5 denied    the signature is wrong
//
// A caller sends nothing while it waits for the verdict. One that does, or
// hangs up, is dropped. After verdicts 1 and 2 every byte is copied to the
// other caller, and so is a half-close. A reset overtakes the bytes that are still
// waiting at the relay. After the other verdicts the relay hangs up.
//
// # Limits
//
//	                  at most  for at most                  past the number
//	yet to call         1,024  10 seconds                   the oldest is dropped
//	waiting             1,024  1 minute                     full
//	pairs                 512  7 days, 5 minutes if silent  full
//
// A pair is silent if either direction is; the parties send keep-alives at
// least every 15 seconds. The short wait keeps address translators from
// forgetting a caller, and clears out those who vanished without a word.
//
// A caller costs a goroutine and a socket, and a pair also two buffers of
// 64 KiB: 64 MiB for all pairs. The kernel's socket buffers come on top. On
// Linux and macOS a socket queues about 128 KiB that it cannot yet send. What
// is on its way, and the receive buffers, are left to the kernel's tuning.
package relay
