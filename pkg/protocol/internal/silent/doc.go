// Package silent turns a few correlated OTs into any number, for less than a bit
// of traffic each, between semi-honest parties. It does no I/O: the Sender makes
// messages, which the caller carries to the Receiver, and nothing goes back.
//
// A correlated OT leaves the sender with a label q, and the receiver with a
// random choice r and t = q xor r*delta. Here q's lowest bit is 0 and delta's is
// 1, so t's lowest bit is r. The labels are correlated, so they must be hashed
// before they mask anything.
//
// # A round
//
// This is Ferret (Yang, Weng, Lan, Zhang and Wang, ePrint 2020/924). A round
// uses up a stock of OTs, in two separate parts. The choices of the first part
// are the secret x. The second part grows trees, whose leaves are OTs with the
// choice 0 everywhere but at one place a tree: the noise e. Each party adds to
// each leaf the ten labels of the first part that a column of a public matrix A
// names. The sums are OTs with the choices xA + e, which look random if learning
// parity with regular noise is hard. The last trees of a round are not handed
// out, but are the stock of the next. Package lpn has the sizes.
//
// # A tree
//
// The trees are the half-trees of Guo, Yang, Wang, Zhang, Xie, Liu and Zhao
// (ePrint 2022/1431). The sender starts from a random k and k xor delta, and the
// children of a node x are H(x) and x xor H(x), so every level sums to delta.
// For each level it sends the sum of the hashes, masked by one OT's q. With its
// t, the receiver gets the same level but for delta added to one node, and that
// OT's choice says which child of the last such node this is. So the noisy place
// is the number whose bits are the choices of the tree's OTs.
//
// # The hash
//
// Half-trees need H to be circular correlation robust. It is the hash of package
// kernel, with a node's number as the tweak, and a key for each tree. A key thus
// serves up to 2,046 calls, more than kernel.CallsPerKey. But what that limit
// bounds is the calls on labels that the peer lacks, and a tree has only one a
// level, at most 10. So the kernel's bound on finding delta holds with room to
// spare. The keys come from Config.Seed through SHA-256 with a name of their
// own, and so are apart from those of any kernel.Hasher, even on the same seed.
//
// # Timing
//
// The receiver hashes every node of a level, the one that is off by delta too,
// and mends it with the kernel's AddAt, which passes over the whole level. The
// noisy place goes nowhere else. The rows that are read follow the public matrix.
package silent
