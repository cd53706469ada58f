package native

import (
	"github.com/rmc/rmc/internal/model"
	"github.com/rmc/rmc/internal/proof"
)

// tooDirty is the paper's lemma on dirty columns. A column with two symbols
// costs some row 1, so more than nd of them are more than the rows can pay.
// Here a column counts for all the rows that its best symbol costs, which is
// never less. If the lemma applies, tooDirty closes the log's node.
func tooDirty(m *model.Model, level int, log *proof.Log) bool {
	var excess int64
	for _, load := range m.Loads(m.Consensus()) {
		excess += int64(load) - int64(level)
	}
	if excess <= 0 {
		return false
	}
	everyRow := make([]proof.Weight, m.Rows)
	for row := range everyRow {
		everyRow[row] = proof.Weight{Of: int32(row), By: 1}
	}
	log.Leaf(everyRow...)
	return true
}
