// Package transport joins two parties that share a pairing code by an
// encrypted, authenticated TCP stream. There is no plaintext mode.
//
// One side calls [Listen] and [Listener.Accept], and the other [Dial], in
// either order; or both call [DialRelay]. Both then call [Conn.Agree], exchange their bytes, and call
// [Conn.Finish]. If the TCP connection drops, they meet again by themselves.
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
//	listener  welcome      28  a resume record (see below) with position 0
//
// The greeting keeps this form in every version. A close before the reply is what
// a tunnel does with nobody behind it, so the dialer calls again. A listener
// that cannot open the hello replies with 56 zeros, which the dialer reports
// as a wrong code; or, if it waits for no such caller, with 56 bytes of 255, which
// the dialer takes for a busy listener, and waits out. Those replies, the complement
// and the CRC are not authenticated; they serve only to tell a wrong code or version
// from a cut or damaged link.
//
// A hello can be replayed, so it carries nothing, and the listener commits to
// a caller only on its proof. Until then nothing that a caller does ends the
// wait, and up to 64 handshakes run side by side. The same holds for both
// sides at a relay. Another version in a greeting is reported if the wait runs out.
//
// The listener's run begins at the proof, and the dialer's at the welcome. A dialer without a
// welcome cannot know which of the two was lost. So it calls in turn with that run's key (see
// "Meeting again") and with the code's, until one is answered. It has no Conn meanwhile, so it
// has sent nothing of the stream.
//
// # Records
//
// All that follows is records: a header of 4 bytes, then a Noise transport
// message that has the header as its associated data.
//
//	kind (1)  payload size (2)  check (1)  sealed payload  tag (16)
//
//	kind      payload
//	1 data    1 to 65,519 bytes of the stream; full, except at a flush
//	2 end     8 bytes: how much data the sender has read
//	3 pulse   8 bytes: the position up to which it has opened the peer's records
//	          8 bytes: the position up to which it has sent its own
//	4 stop    none; the sender has ended, and says no more
//	5 resume  8 bytes: the position up to which the peer's records have arrived
//
// A position counts the bytes of data and end records since the run began.
//
// The check is the complement of the XOR of the bytes before it. It exposes a
// damaged size at once, where the tag would first wait for a body that may
// never come.
//
// Each direction has two lanes that start from the same Noise key. Data and
// end records carry on the session's nonces, and the others count theirs from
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
// Each side sends a pulse eight times in the shorter of the two timeouts, at least
// every 15 seconds, and after each 2 MiB that it reads. It drops a link on which no
// record has come in the time of four pulses. If only one direction has stalled,
// that silences the other.
//
// A lost, repeated or misplaced record makes the next one of its lane fail to
// open, but there may be no next one. So a side also gives up when a pulse's
// position differs from what came ahead of it. The sender counts what went onto the
// socket, and the receiver what came off, read or not, so on a sound link the two
// are equal however busy either side is. Such damage ends the run: it is no drop.
//
// On plain TCP a pulse would be stuck behind data that a busy receiver has not
// read, and a dead link would look like a busy peer. So a sender stays within
// 16 MiB of what pulses have acknowledged, and a receiver always takes that
// much off the socket. The window limits a link with a round trip of 40 ms to
// about 3 Gbit/s.
//
// # Meeting again
//
// A link is one TCP connection. When it drops, the dialer calls again, or both call the
// relay, for up to the timeout. A listener takes that call at any time, since it may not
// have noticed the drop. The handshake is the one above, but the dialer greets with
// "smcrun", and the run's key stands in for the code's, also for the relay's token. That
// key is HKDF-SHA256 of the first link's two Noise keys, under the label "smcgeo run key v1".
//
// Each side then sends a resume record. It seals its records from the peer's position on
// anew, under the new link's key, and sends them again. It has kept all that pulses have
// not acknowledged, so at most the window. The pause between calls grows, up to a quarter
// of a second, until more of the stream gets through. A run ends if the timeout passes and
// over eight links in a row bring no record at all, or none of the stream that is due.
//
// Why this is safe:
//
//   - The run's key depends on the first link's ephemeral secrets. Someone who has the
//     code and a recording cannot derive it, so can neither pose as a side nor be joined
//     to one by an honest relay.
//   - A side uses the code only until it has a Conn. Someone with the code who answers a
//     dialer that lacks its welcome has met it first, as they could have anyway. They get
//     nothing of the listener's run, which ends at its timeout without a byte.
//   - Each link has new ephemeral keys, so new Noise keys. A lane only counts up, and
//     the records kept move to a new link's lane once. So no key meets a nonce twice.
//   - A replayed hello gets a reply with a new ephemeral key, which the old proof does not
//     fit. A listener leaves its link only after the proof. A side at a relay makes one
//     call at a time, so it cannot be joined to itself.
//   - Nothing that is not authenticated ends the attempts to meet again. A handshake that
//     was held back and arrives late costs one more drop, which the network can cause anyway.
//   - The receiver names the position, and opens everything before it under the old
//     key. So Read yields each byte once and in order, and a forged record that
//     shifts the position fails to open.
//   - Only bytes are sent again. The caller's protocol is never rewound, so it
//     repeats no step and uses no OT twice.
//
// # End
//
// Only an end record ends the stream, so a cut is never taken for success. A side
// sends its own when it has read all that it needs.
//
// A side that ends, for whatever reason, sends a stop, and the peer answers with one. A side
// that gives up waits up to 2 seconds for that, and meets the peer again if the link drops or
// the stop is stuck behind data. A side that has finished may still owe the peer its end record,
// so until the answer comes it treats a drop like any other.
//
// No protocol can confirm its own last message. If the last stop is lost, the side that lacks
// it waits out its timeout, and its Finish then succeeds. If the link stays down just before
// that, one Finish may fail while the other succeeds, but that side lacks only the end record.
package transport
