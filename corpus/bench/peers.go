package main

import (
	"bufio"
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

//go:embed peers.py
var peersScript []byte

// peerPackages names the Python package of each peer.
var peerPackages = map[string]string{"highs": "highspy", "cpsat": "ortools"}

func (b *bench) script() string { return filepath.Join(b.scratch, "peers.py") }

// preparePeers checks that each peer runs, and returns their names with versions.
func (b *bench) preparePeers(ctx context.Context) (titles []string, err error) {
	if err := os.WriteFile(b.script(), peersScript, 0o600); err != nil {
		return nil, err
	}
	for _, peer := range b.peers {
		if peerPackages[peer] == "" {
			return nil, fmt.Errorf("there is no peer %q; --peers takes highs, cpsat or none", peer)
		}
		title, err := exec.CommandContext(ctx, b.python, b.script(), peer, "--version").Output()
		if err != nil {
			return nil, fmt.Errorf("%s cannot load %s (%w). Install the peers with\n\tpython3 -m venv .venv && .venv/bin/pip install highspy ortools\n"+
				"and pass --python .venv/bin/python, or do without them by --peers none", b.python, peerPackages[peer], err)
		}
		titles = append(titles, strings.TrimSpace(string(title)))
	}
	return titles, nil
}

func (b *bench) timePeers(ctx context.Context, in instance) (timings []timing, err error) {
	if len(b.peers) == 0 {
		return nil, nil
	}
	p, err := b.problemAsRead(ctx, in)
	if err != nil {
		return nil, err
	}
	model := newPeerModel(p)
	for _, peer := range b.peers {
		t, err := b.timePeer(ctx, peer, model)
		if err != nil {
			return timings, fmt.Errorf("%s: %w", peer, err)
		}
		timings = append(timings, t)
	}
	return timings, nil
}

// timePeer gives a peer a process of its own. One that overruns its limit is killed, and has shown nothing.
func (b *bench) timePeer(ctx context.Context, peer string, model peerModel) (timing, error) {
	input, err := json.Marshal(model)
	if err != nil {
		return timing{}, err
	}
	ctx, kill := context.WithCancel(ctx)
	defer kill()
	command := exec.CommandContext(ctx, b.python, b.script(), peer,
		"--threads", strconv.Itoa(b.threads), "--seconds", fmt.Sprint(b.peerLimit.Seconds()))
	var stderr bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(input), &stderr
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return timing{}, err
	}
	lines := bufio.NewScanner(stdout)
	lines.Scan() // the model is built
	deadline := time.AfterFunc(b.peerLimit+grace, kill)
	var last string
	for lines.Scan() {
		last = lines.Text()
	}
	err = command.Wait()
	if overran := !deadline.Stop(); overran {
		return timing{bounds{0, model.Columns}, (b.peerLimit + grace).Seconds()}, nil
	}
	var t timing
	if err = errors.Join(err, json.Unmarshal([]byte(last), &t)); err != nil {
		return t, fmt.Errorf("%w: %s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	return t, nil
}
