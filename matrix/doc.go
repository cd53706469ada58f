// Package matrix holds the plain values that the rest of rmc passes around: a
// [Matrix] with missing cells, the [Question] asked of it, and the [Reading]
// options that turned a file into it.
package matrix
