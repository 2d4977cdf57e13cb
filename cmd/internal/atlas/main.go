// Command atlas writes docs/atlas.md and its figure from the results stored in
// docs/atlas. It first computes those that are missing, so deleting a file there
// has it computed again. Run it in the root of a clone:
//
//	go run ./cmd/internal/atlas
package main

import (
	"errors"
	"io/fs"
	"log"
	"os"
	"path/filepath"

	"github.com/zariski-chambers/zariski/cmd/internal/measure"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
)

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("atlas: ", err)
	}
}

func run() (err error) {
	scratch, err := os.MkdirTemp("", "atlas")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	program := ""
	for _, e := range entries() {
		if _, err := os.Stat(e.path("docs")); !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if program == "" {
			if program, err = measure.Build(scratch); err != nil {
				return err
			}
		}
		log.Println("computing", e.file())
		if err := e.compute(program, "docs"); err != nil {
			return err
		}
	}
	files, err := render("docs")
	if err != nil {
		return err
	}
	for name, data := range files {
		if err := atomicfile.Write(filepath.Join("docs", name), data); err != nil {
			return err
		}
	}
	return nil
}
