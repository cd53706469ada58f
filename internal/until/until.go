// Package until makes readers and writers fail once a context has ended, which
// stops the code that uses them without its knowing of the context.
package until

import (
	"context"
	"io"
)

// Reader reads r in small pieces, so that little is buffered when ctx ends.
func Reader(ctx context.Context, r io.Reader) io.Reader {
	const piece = 4 << 10
	return transfer(func(p []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return r.Read(p[:min(len(p), piece)])
	})
}

// Writer writes to w until ctx ends.
func Writer(ctx context.Context, w io.Writer) io.Writer {
	return transfer(func(p []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return w.Write(p)
	})
}

type transfer func([]byte) (int, error)

func (t transfer) Read(p []byte) (int, error)  { return t(p) }
func (t transfer) Write(p []byte) (int, error) { return t(p) }
