package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
)

// bounds enclose the optimum.
type bounds struct {
	Lower int `json:"lower"`
	Upper int `json:"upper"`
}

func (b bounds) meet() bool { return b.Lower == b.Upper }

func (b bounds) String() string {
	if b.meet() {
		return strconv.Itoa(b.Lower)
	}
	return fmt.Sprintf("%d–%d", b.Lower, b.Upper)
}

// A timing is what one solver reached, and when.
type timing struct {
	bounds
	Seconds float64 `json:"seconds"`
}

// A result is a row of the table. With a fault, it has what was measured before.
type result struct {
	instance
	ours  *ownRun
	peers []timing
	fault error
}

func (b *bench) measure(ctx context.Context, in instance) (r result) {
	if r.instance = in; !b.asksRadius() {
		r.listed = nil
	}
	if r.ours, r.fault = b.timeRMC(ctx, in); r.fault == nil {
		r.peers, r.fault = b.timePeers(ctx, in)
		r.fault = errors.Join(r.fault, r.contradiction(b.peers))
	}
	return r
}

func (c config) asksRadius() bool { return c.outliers == 0 && !c.farthest }

// contradiction finds two sources whose bounds have no value in common.
func (r result) contradiction(peers []string) error {
	names, all := []string{"rmc"}, []bounds{r.ours.bounds}
	for k, peer := range r.peers {
		names, all = append(names, peers[k]), append(all, peer.bounds)
	}
	if r.listed != nil {
		names, all = append(names, "the list"), append(all, *r.listed)
	}
	for i, a := range all {
		for j, b := range all {
			if a.Lower > b.Upper {
				return fmt.Errorf("contradiction: %s says %v, but %s says %v", names[i], a, names[j], b)
			}
		}
	}
	return nil
}
