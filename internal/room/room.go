// Package room reserves scratch memory. Pages that are never written cost
// nothing, while a slice that grows writes each page several times over; on a
// long sentence that is most of the time and memory.
package room

// Kept is the most scratch memory, in bytes, that a parser keeps for its next sentence.
const Kept = 64 << 20

// most bounds a reservation, in elements.
const most = 1 << 24

// For returns an empty slice with room for about n elements: s, if it has that.
func For[T any](s []T, n int) []T {
	if n = min(n, most); cap(s) < n {
		return make([]T, 0, n)
	}
	return s[:0]
}
