// Command atlas writes docs/atlas.md and its figure from the results stored in
// docs/atlas. It first computes those that are missing, so deleting a file there
// has it computed again. The two pages of z(X) are always computed. Run it in the root of a clone:
//
//	go run ./cmd/internal/atlas
//
// With -retime S it also repeats and times the counts that took less than S seconds.
package main

import (
	"context"
	"errors"
	"flag"
	"io/fs"
	"log"
	"maps"
	"path/filepath"

	"github.com/zariski-chambers/zariski/cmd/internal/measure"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
)

func main() {
	log.SetFlags(0)
	retime := flag.Float64("retime", 0, "repeat and time the counts that took less than so many seconds")
	flag.Parse()
	if err := measure.WithProgram(func(program string) error { return run(program, *retime) }); err != nil {
		log.Fatal("atlas: ", err)
	}
}

func run(program string, retime float64) error {
	for _, e := range entries() {
		r, err := e.load("docs")
		if errors.Is(err, fs.ErrNotExist) {
			log.Println("computing", e.file())
			err = e.compute(program, "docs")
		} else if err == nil && r.Seconds < retime {
			log.Println("timing", e.file())
			err = e.retime(r, program, "docs")
		}
		if err != nil {
			return err
		}
	}
	files, err := render("docs")
	if err != nil {
		return err
	}
	totals, err := totalPages(context.Background(), "docs")
	if err != nil {
		return err
	}
	maps.Copy(files, totals)
	for name, data := range files {
		if err := atomicfile.Write(filepath.Join("docs", name), data); err != nil {
			return err
		}
	}
	return nil
}
