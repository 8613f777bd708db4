// Package transport joins two parties that share a pairing code by an
// encrypted, authenticated TCP stream. There is no plaintext mode.
//
// One side calls [Listen] and [Listener.Accept], and the other [Dial], in
// either order; or both call [DialRelay]. Both then call [Conn.Agree], exchange their bytes, and call
// [Conn.Finish].
//
// An attacker who controls the network but lacks the code learns the size and
// timing of the traffic, and can end the run. It cannot read or change it.
//
// # Key
//
// The key is 32 bytes of Argon2id over the code, with 3 passes, 32 MiB, one
// lane and the salt "smcgeo pairing code v1". The salt is fixed because the
// sides share nothing else before the first message. Whoever sees that
// message can test guesses at the code offline, which is hopeless against the
// 105 bits of [NewCode] but not against a weak chosen code. A code learned
// later does not open recorded runs.
//
// # Handshake
//
// The handshake is Noise_NNpsk0_25519_AESGCM_SHA256, with the greeting as its
// prologue. Integers are big-endian, and durations are 8 bytes of nanoseconds.
//
//	from      message   bytes  content
//	both      greeting      8  "smcgeo", the channel version, its complement
//	dialer    hello        52  Noise message 1 with no payload, then its CRC-32
//	listener  reply        56  Noise message 2 with the listener's timeout
//	dialer    proof        24  first transport message, with the dialer's timeout
//
// The greeting keeps this form in every version. A close before it is what a
// tunnel does with nobody behind it, so the dialer tries again. A listener
// that cannot open the hello replies with 56 zeros, which the dialer reports
// as a wrong code. That refusal, the complement and the CRC are not
// authenticated; they serve only to tell a wrong code or version from a cut
// or damaged link.
//
// A hello can be replayed, so it carries nothing, and the listener commits to
// a caller only on its proof. Until then nothing that a caller does ends the
// wait, and up to 64 handshakes run side by side. The same holds for both
// sides at a relay. Another version in a greeting is reported if the wait runs out.
//
// # Records
//
// All that follows is records: a header of 4 bytes, then a Noise transport
// message that has the header as its associated data.
//
//	kind (1)  payload size (2)  check (1)  sealed payload  tag (16)
//
//	kind     payload
//	1 data   1 to 65,519 bytes of the stream; full, except at a flush
//	2 end    8 bytes: how much data the sender has read
//	3 pulse  8 bytes: how many bytes of data and end records it has opened
//	         8 bytes: for how long it has received no record; or, in a tally,
//	         the complement of how many bytes of such records it has sent
//
// A tally is thus a pulse whose second number has its top bit set.
//
// The check is the complement of the XOR of the bytes before it. It exposes a
// damaged size at once, where the tag would first wait for a body that may
// never come.
//
// Each direction has two lanes that start from the same Noise key. Data and
// end records carry on the session's nonces, and pulses count theirs from
// 2^63, as Noise allows for messages that are handled out of order (section
// 11.4). So a pulse is opened when it arrives, while data stays sealed until
// Read can open it into the caller's buffer. A lane calls Rekey whenever its
// nonce reaches a multiple of 4,096, so no key seals much over 256 MiB, far
// below the limits of AES-GCM.
//
// The settings of Agree are 2,048 bytes of the stream: the compared list, the
// extra list, then zeros. A list is its names and values in turn. Each list,
// name and value follows its size, in 2 bytes.
//
// # Liveness
//
// A keep-alive is two pulses, the first of them a tally. Each side sends one
// four times in the shorter of the two timeouts, at least every 30 seconds, and
// after each 2 MiB that it reads. A side gives up when no record has come for
// its own timeout, or when a pulse says that none has reached the peer for that
// long. The second rule catches a link that has stalled in one direction only.
//
// A lost, repeated or misplaced record makes the next one of its lane fail to
// open, but there may be no next one. So a side also gives up when a tally
// differs from what came ahead of it. The tally counts what went onto the socket
// before it, and the receiver what came off, read or not, so on a sound link the
// two are equal however busy either side is.
//
// On plain TCP a pulse would be stuck behind data that a busy receiver has not
// read, and a dead link would look like a busy peer. So a sender stays within
// 16 MiB of what pulses have acknowledged, and a receiver always takes that
// much off the socket. The window limits a link with a round trip of 40 ms to
// about 3 Gbit/s.
//
// # End
//
// Only an end record ends the stream, so a cut is never taken for success. No
// protocol can confirm its own last message: if the fault strikes an end
// record itself, or adds a record just ahead of it, its receiver fails while its
// sender, whose data all arrived, may succeed.
package transport
