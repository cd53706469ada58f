package turns

// GrowStack gives a new goroutine at once the stack that it would get by several
// doublings. Each of those reads the tables of every function under way, and
// paging them in is a twentieth of a short run.
func GrowStack() { reserve(false) }

//go:noinline
func reserve(touch bool) {
	if touch {
		var room [24 << 10]byte
		keep(&room[0])
	}
}

//go:noinline
func keep(*byte) {}
