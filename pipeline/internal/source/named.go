package source

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// Named returns the item that the path of a request names, if a file is not to hide the name.
// The error for an unknown name speaks of the file that was looked for instead.
func Named(request Request, file string) *Item {
	read := func(r *reader, ctx context.Context) (model.Model, error) {
		_, absent := os.Stat(r.Path) // what the working folder has under this name is no cause for an error
		for _, kind := range names {
			if m, err := kind(r, ctx); m != nil || err != nil && absent != nil {
				return m, err
			}
		}
		_, err := r.latticeName()
		err = cmp.Or(err, fmt.Errorf("%q is %w%s", r.Path, ErrUnknown, adviseName(r.Path)))
		return nil, fmt.Errorf("there is no file %s: %w", file, err)
	}
	return &Item{reader: &reader{Request: request, config: config.New()}, read: read}
}
