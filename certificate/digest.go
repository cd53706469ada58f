package certificate

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"

	"github.com/rmc/rmc/matrix"
)

// Digest identifies a matrix by its shape and the text of its cells, whatever
// file it came from.
func Digest(m *matrix.Matrix) string {
	hash := sha256.New()
	rows, columns := m.Size()
	encoded := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(rows)), uint64(columns))
	numbers := make([]uint64, m.Symbols()) // by first appearance; 0 is the missing cell
	var seen uint64
	for _, row := range m.Rows() {
		for _, symbol := range row {
			isNew := symbol != matrix.Missing && numbers[symbol] == 0
			if isNew {
				seen++
				numbers[symbol] = seen
			}
			encoded = binary.AppendUvarint(encoded, numbers[symbol])
			if isNew {
				text := m.Text(symbol)
				encoded = append(binary.AppendUvarint(encoded, uint64(len(text))), text...)
			}
		}
		hash.Write(encoded)
		encoded = encoded[:0]
	}
	return "sha256:" + hex.EncodeToString(hash.Sum(nil))
}
