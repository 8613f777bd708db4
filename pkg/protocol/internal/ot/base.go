// Package ot is oblivious transfer between semi-honest parties: 128 base OTs in
// ristretto255, and their extension to any number.
package ot

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"

	"github.com/cloudflare/circl/group"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// The base OT is that of Chou and Orlandi ("The Simplest Protocol for Oblivious
// Transfer"), for random keys. The offerer sends A = aG. For each OT the chooser
// sends B = bG + choice*A and keeps the key H(bA). The offerer's keys are H(aB)
// and H(aB - aA).

const (
	bases = 128

	// OfferSize and AnswerSize are the sizes of the two messages in bytes.
	OfferSize  = 32
	AnswerSize = bases * OfferSize
)

// ErrElement reports bytes that no honest peer would have sent.
var ErrElement = errors.New("the peer sent an invalid group element")

var curve = group.Ristretto255

// An Offer is the start of the base OTs of a future Receiver.
type Offer struct {
	secret  group.Scalar
	public  group.Element
	Message []byte
}

// NewOffer draws a fresh Offer.
func NewOffer() *Offer {
	secret := curve.RandomNonZeroScalar(rand.Reader)
	public := curve.NewElement().MulGen(secret)
	return &Offer{secret, public, encode(public)}
}

// Answer chooses by the bits of secret in the peer's offer. It returns the
// Sender with that correlation, and the message for the peer.
func Answer(offer []byte, secret column.Label) (*Sender, []byte, error) {
	a, err := decode(offer)
	if err != nil {
		return nil, nil, err
	}
	s := &Sender{secret: secret}
	var answer []byte
	for i := range bases {
		b := curve.RandomNonZeroScalar(rand.Reader)
		zero := curve.NewElement().MulGen(b)
		one := curve.NewElement().Add(zero, a)
		message := encode(zero.CMov(int(s.choice(i)), one))
		answer = append(answer, message...)
		s.chosen[i] = newPRG(baseSeed(i, offer, message, curve.NewElement().Mul(a, b)))
	}
	return s, answer, nil
}

// Finish takes the peer's answer and returns the Receiver.
func (o *Offer) Finish(answer []byte) (*Receiver, error) {
	r, square := &Receiver{}, curve.NewElement().Mul(o.public, o.secret)
	square.Neg(square)
	for i := range bases {
		message := answer[i*OfferSize:][:OfferSize]
		b, err := decode(message)
		if err != nil {
			return nil, err
		}
		b.Mul(b, o.secret)
		r.zero[i] = newPRG(baseSeed(i, o.Message, message, b))
		r.one[i] = newPRG(baseSeed(i, o.Message, message, b.Add(b, square)))
	}
	return r, nil
}

// baseSeed hashes a shared element with its place and transcript. The two halves
// of the digest are the two parts of the seed.
func baseSeed(i int, offer, answer []byte, shared group.Element) seed {
	h := sha256.New()
	for _, part := range [][]byte{[]byte("smcgeo base OT"), {byte(i)}, offer, answer, encode(shared)} {
		h.Write(part)
	}
	var halves [2]column.Label
	copy(column.Bytes(halves[:]), h.Sum(nil))
	return seed{key: halves[0], start: halves[1]}
}

func encode(e group.Element) []byte {
	data, err := e.MarshalBinary()
	if err != nil {
		panic(err) // every element has an encoding
	}
	return data
}

func decode(data []byte) (group.Element, error) {
	e := curve.NewElement()
	if e.UnmarshalBinary(data) != nil || e.IsIdentity() {
		return nil, ErrElement
	}
	return e, nil
}
