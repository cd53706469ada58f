// Package verify checks centres, completions and proofs against a matrix.
//
// It is all that a user of rmc has to trust, so it stays small. It imports no
// engine and no encoder, computes only with integers, never searches, and does
// not recurse. docs/certificate.md and docs/clause-proofs.md give each rule and
// why it is sound.
package verify
