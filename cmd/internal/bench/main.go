//go:build linux

// Command bench measures the project and writes docs/benchmarks.md. It needs
// PARI/GP, Singular, a quiet machine and about a quarter of an hour. Run it in the root of a clone:
//
//	go run ./cmd/internal/bench
package main

import (
	"bytes"
	_ "embed"
	"log"
	"path/filepath"
	"text/template"

	"github.com/zariski-chambers/zariski/cmd/internal/measure"
	"github.com/zariski-chambers/zariski/internal/atomicfile"
)

//go:embed page.md.tmpl
var pageTemplate string

func main() {
	log.SetFlags(log.Ltime)
	if err := measure.WithProgram(run); err != nil {
		log.Fatal("bench: ", err)
	}
}

// A bench is the data of the page. Its exported methods each make a measurement.
type bench struct {
	Machine string
	program string
	scratch string
}

func run(program string) error {
	b := &bench{Machine: measure.Machine(), program: program, scratch: filepath.Dir(program)}
	if err := b.writeGraphs(); err != nil {
		return err
	}
	var page bytes.Buffer
	functions := template.FuncMap{
		"seconds": measure.Seconds, "nanoseconds": func(ns float64) string { return measure.Seconds(ns / 1e9) },
	}
	if err := template.Must(template.New("page").Funcs(functions).Parse(pageTemplate)).Execute(&page, b); err != nil {
		return err
	}
	return atomicfile.Write("docs/benchmarks.md", page.Bytes())
}
