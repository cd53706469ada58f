//go:build !amd64 || purego

package kernel

func detect() instructionSet { return portable }

// Nothing picks these; they only let the dispatch compile.
var (
	addScaledAVX512, addScaledAVX2           = addScaledGo, addScaledGo
	multiplyAVX512, multiplyAVX2             = multiplyGo, multiplyGo
	eliminateAVX512, eliminateAVX2           = eliminateGo, eliminateGo
	sumBitRowsAVX512, sumBitRowsAVX2         = SumSparseBitRows, SumSparseBitRows
	crossingsAVX512, crossingsAVX2           = crossingsGo, crossingsGo
	crossingGroupsAVX512, crossingGroupsAVX2 = crossingGroupsGo, crossingGroupsGo
	addAndPickAVX512, addAndPickAVX2         = addAndPickGo, addAndPickGo
	bestMoveAVX512, bestMoveAVX2             = bestMoveGo, bestMoveGo
	sweepAVX512, sweepAVX2                   = sweepGo, sweepGo

	blendAVX2, ratiosAVX2, nextKeyAVX2, worstAVX2, signedSumsAVX2 = blendGo, ratiosGo, nextKeyGo, worstGo, signedSumsGo
)
