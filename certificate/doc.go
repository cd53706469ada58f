// Package certificate defines the file that backs an answer: a [Header] that
// names a matrix, a problem, a centre and a bound, followed by a proof of the
// bound. It reads and writes that file and judges nothing; package verify does.
//
// docs/certificate.md specifies the format.
package certificate
