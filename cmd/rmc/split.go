package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rmc/rmc"
	"github.com/rmc/rmc/internal/atomicfile"
	"github.com/rmc/rmc/internal/certfile"
	"github.com/rmc/rmc/internal/display"
	"github.com/rmc/rmc/internal/parts"
)

type splitCommand struct {
	console
	problem problemFlags
	search  searchFlags
	reading readingFlags

	count         int
	out, fromPath string
}

func newSplitCommand() *cobra.Command {
	s := splitCommand{search: searchFlags{rmc.Options{TimeLimit: 3 * time.Second}}}
	cmd := &cobra.Command{
		Use:   "split FILE --parts N --out DIR",
		Short: "Cut one hard instance into parts for many machines",
		Long: `Split searches FILE until --time-limit for a good centre, then cuts the question
of whether any centre beats it into N parts of similar difficulty.

Each part is a file with all that it needs: 'rmc solve PART --certificate OUT'
solves it on any machine, and 'rmc merge' joins the certificates. FILE may itself
be a part that took too long.`,
		Example: `  rmc split hard.fasta --parts 64 --out parts
  for part in parts/*.rmc; do rmc solve "$part" --certificate "$part.cert"; done
  rmc merge hard.fasta parts/*.cert --certificate hard.cert`,
		Args: arguments("FILE"),
		RunE: s.run,
	}
	cmd.Flags().IntVar(&s.count, "parts", 0, "cut the instance into `N` parts")
	cmd.Flags().Var(nonEmpty(&s.out), "out", "write the parts to `DIR`")
	cmd.Flags().Var(nonEmpty(&s.fromPath), "from", "start from the centre and bound of `CERTIFICATE`")
	s.problem.addTo(cmd)
	s.addTo(cmd)
	s.search.addTo(cmd)
	cmd.Flags().Lookup("no-proof").Hidden = true
	s.reading.addTo(cmd)
	return cmd
}

func (s *splitCommand) run(cmd *cobra.Command, args []string) error {
	switch {
	case s.count < 1 || s.count > parts.MaxCount:
		return usageError(cmd, fmt.Errorf("split needs --parts N, from 1 to %d; for more, split the parts again", parts.MaxCount))
	case s.out == "":
		return usageError(cmd, errors.New("split needs --out DIR"))
	case s.search.NoProof:
		return errors.New("the parts are parts of a proof, so split cannot go with --no-proof")
	}
	if err := checkOneStdin(args[0], s.fromPath, s.problem.boundsPath); err != nil {
		return err
	}
	cut, err := s.prepare(cmd, args[0])
	if err != nil {
		return err
	}
	if err := makeDirectory(s.out); err != nil {
		return err
	}
	ctx := untilInterrupted(cmd.Context())
	pieces, err := cut(ctx)
	if err != nil {
		return stoppedBy(ctx, err)
	}
	return s.write(pieces, args[0])
}

// prepare reads a matrix or a part, and returns what cuts it.
func (s *splitCommand) prepare(cmd *cobra.Command, path string) (cut func(context.Context) ([]*parts.Part, error), err error) {
	if isPart(path) {
		part, err := loadPart(cmd, path, "parts", "out", "time-limit")
		return func(ctx context.Context) ([]*parts.Part, error) { return part.Split(ctx, s.count) }, err
	}
	in, err := s.load(path, &s.reading, &s.problem)
	if err != nil {
		return nil, err
	}
	known, err := s.startingPoint(cmd.Context(), in)
	return func(ctx context.Context) ([]*parts.Part, error) {
		var found bytes.Buffer
		options := s.search.options(in, time.Now())
		options.Certificate = &found
		if _, err := rmc.Solve(ctx, in.problem, options); err != nil {
			return nil, err
		}
		return parts.Split(ctx, in.problem, append(known, certfile.FromText("the search", found.Bytes())), s.count)
	}, err
}

// startingPoint returns the certificate of --from, if it is sound and about the same problem.
func (s *splitCommand) startingPoint(ctx context.Context, in *input) ([]certfile.Source, error) {
	if s.fromPath == "" {
		return nil, nil
	}
	source, err := certificateSource(s.fromPath)
	if err != nil {
		return nil, err
	}
	err = source.Read(ctx, func(r *certfile.Reader) error {
		if !certfile.IsAbout(r.Header, in.problem.Question, in.reading) {
			return errors.New("it has other problem or reading flags than these; 'rmc verify' prints its own")
		}
		return nil
	})
	if err == nil {
		_, err = source.Verify(ctx, in.problem.Matrix)
	}
	return []certfile.Source{source}, err
}

func (s *splitCommand) write(pieces []*parts.Part, inputPath string) error {
	paths := make([]string, len(pieces))
	for k, part := range pieces {
		paths[k] = filepath.Join(s.out, part.Name()+parts.Extension)
		if err := atomicfile.Check(paths[k:k+1], []string{inputPath, s.fromPath, s.problem.boundsPath}); err != nil {
			return err
		}
	}
	for k, part := range pieces {
		if err := writeOutput(paths[k], part.Write); err != nil {
			return err
		}
	}
	s.warnOfStrays(paths, pieces[0].Name())
	if !pieces[0].HasWork() {
		s.note("the split left nothing to search, so each part is solved at once")
	}
	summary := struct {
		Format string   `json:"format"`
		Parts  []string `json:"parts"`
	}{"rmc-split/1", paths}
	return s.print(summary, func(page *display.Page) {
		page.Headline(display.Good, fmt.Sprintf("%s in %s", display.Count(len(paths), "part"), s.out))
		page.Field("next", "rmc solve "+display.Shell(paths[0])+" --certificate "+display.Shell(paths[0]+".cert"), "and so for each part, then 'rmc merge'")
	})
}

// warnOfStrays points out the parts of an earlier split that these have not replaced.
func (s *splitCommand) warnOfStrays(paths []string, name string) {
	family := strings.TrimRight(name, "0123456789")
	entries, _ := os.ReadDir(s.out) // it was just written to
	var strays []string
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, family) && filepath.Ext(name) == parts.Extension &&
			name != strings.TrimSuffix(family, ".")+parts.Extension && !slices.Contains(paths, filepath.Join(s.out, name)) {
			strays = append(strays, name)
		}
	}
	if len(strays) > 0 {
		say("warning", fmt.Sprintf("%s also holds parts of an earlier split: %s", s.out, display.Some(strays, 3)))
	}
}
