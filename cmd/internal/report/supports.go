package report

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/intersect"
)

// flushDelay is the longest that a support waits in the buffer while the search
// for the next one goes on.
const flushDelay = 100 * time.Millisecond

// A SupportWriter streams supports, one a line, in constant memory.
type SupportWriter struct {
	matrix *intersect.Matrix
	asJSON bool
	labels []string // ready to be written
	line   []byte

	mu    sync.Mutex
	out   *bufio.Writer
	flush *time.Timer
}

// NewSupportWriter writes supports on the curves of m, as text or as JSON Lines.
// The caller must call [SupportWriter.Flush] at the end.
func NewSupportWriter(w io.Writer, m *intersect.Matrix, asJSON bool) *SupportWriter {
	s := &SupportWriter{matrix: m, asJSON: asJSON, labels: m.Labels(), out: bufio.NewWriterSize(w, 64<<10)}
	for i, label := range s.labels {
		s.labels[i] = labelInList(label)
		if asJSON {
			quoted, _ := json.Marshal(label) // a string always has a JSON form
			s.labels[i] = string(quoted)
		}
	}
	return s
}

// labelInList returns a label for a list in text, quoted if it could be misread there.
func labelInList(label string) string {
	label = escape.Terminal(label)
	if strings.ContainsAny(label, `,{}" `) {
		return escape.Quote(label)
	}
	return label
}

// Write writes one support, with its ADE type if it has one.
func (s *SupportWriter) Write(support count.Support) error {
	kind, hasType := count.Type(s.matrix, support.Curves)
	b := append(s.line[:0], '{')
	if s.asJSON {
		b = strconv.AppendInt(append(b, `"size": `...), int64(len(support.Curves)), 10)
		b = append(s.appendLabels(append(b, `, "support": [`...), support.Curves), ']')
		if hasType {
			b = append(append(append(b, `, "type": "`...), kind...), '"')
		}
		if support.OrbitSize != nil {
			b = append(support.OrbitSize.Append(append(b, `, "orbit_size": "`...), 10), '"')
		}
		b = append(b, '}')
	} else {
		b = append(s.appendLabels(b, support.Curves), '}')
		if len(support.Curves) == 0 {
			b = append(b, gap+"nef"...)
		} else if hasType {
			b = append(append(b, gap...), kind...)
		}
		if support.OrbitSize != nil {
			b = support.OrbitSize.Append(append(b, gap+"orbit of "...), 10)
		}
	}
	s.line = append(b, '\n')

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.flush == nil {
		// The buffer keeps an error for the next Write or Flush.
		s.flush = time.AfterFunc(flushDelay, func() { _ = s.Flush() })
	}
	_, err := s.out.Write(s.line)
	return err
}

func (s *SupportWriter) appendLabels(b []byte, curves []int) []byte {
	for k, i := range curves {
		if k > 0 {
			b = append(b, ", "...)
		}
		b = append(b, s.labels[i]...)
	}
	return b
}

// Flush writes out what is buffered.
func (s *SupportWriter) Flush() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.flush != nil {
		s.flush.Stop()
		s.flush = nil
	}
	return s.out.Flush()
}
