// Package plane is the geometry that one party computes alone, in the clear.
//
// Every result is either exact or rounded the same way on every processor, so
// two parties who hold the same point agree about it.
package plane
