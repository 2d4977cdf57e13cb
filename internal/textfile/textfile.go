// Package textfile turns files, as editors and spreadsheets save them, into
// UTF-8 text with plain line feeds.
package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// Read returns the text of a file in UTF-8, UTF-16 or UTF-32, with or without
// a byte-order mark. What is none of these is read as Windows-1252, which
// agrees with the other code pages on digits and signs. Every line ending
// becomes "\n". Binary data is an error, and the result never holds a NUL.
// The limit on the bytes is a whole number of MiB.
func Read(r io.Reader, limit int64) (string, error) {
	const copies = 4 // in pieces that grow, joined, and as a string
	data, err := io.ReadAll(io.LimitReader(r, int64(min(float64(limit), halt.Room()/copies))+1))
	switch err = cmp.Or(err, halt.Afford(copies*float64(len(data)))); {
	case err != nil:
		return "", err
	case int64(len(data)) > limit:
		return "", fmt.Errorf("the input is larger than the limit of %d MiB", limit>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", errors.New("this is a workbook or an archive, not text: save the sheet as CSV")
	}
	text, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	return Clean(text)
}

// Clean is the last step of [Read], for a text that is in UTF-8 already.
func Clean(text string) (string, error) {
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of DOS
	for _, ending := range []string{"\r\r\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	text = strings.ReplaceAll(text, "\ufeff", "")
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", fmt.Errorf("line %d: a zero byte: this is not a text file", lineAt(text[:i]))
	}
	return text, nil
}

func lineAt(before string) int { return 1 + strings.Count(before, "\n") }

func toUTF8(data []byte) (string, error) {
	if bits, wide := wideEncoding(data); wide != nil {
		text, err := wide.NewDecoder().String(string(data))
		if valid, _, isDamaged := strings.Cut(text, "\ufffd"); isDamaged {
			return "", fmt.Errorf("line %d: the UTF-%d text is damaged or cut short", lineAt(valid), bits)
		}
		return text, err
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	if bytes.HasPrefix(data, []byte("\ufeff")) {
		valid, _, _ := bytes.Cut(bytes.ToValidUTF8(data, []byte{0}), []byte{0})
		return "", fmt.Errorf("line %d: the file is marked as UTF-8, but is not", lineAt(string(valid)))
	}
	return charmap.Windows1252.NewDecoder().String(string(data))
}

// wideEncoding returns the bits of a code unit and the encoding, or nil. Without a
// byte-order mark it goes by where the zero bytes of ASCII characters fall.
func wideEncoding(data []byte) (int, encoding.Encoding) {
	head := data[:min(len(data), 4096)]
	var zeros [4]int
	for i, b := range head {
		if b == 0 {
			zeros[i%4]++
		}
	}
	marked := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	even, odd, units := zeros[0]+zeros[2], zeros[1]+zeros[3], len(head)/4
	switch {
	case marked("\xff\xfe\x00\x00"), units > 0 && zeros[3] == units && zeros[2] > units/2 && zeros[0] <= units/2:
		return 32, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case marked("\x00\x00\xfe\xff"), units > 0 && zeros[0] == units && zeros[1] > units/2 && zeros[3] <= units/2:
		return 32, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case marked("\xff\xfe"), !marked("\xfe\xff") && odd > 4*even && 2*odd > units:
		return 16, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case marked("\xfe\xff"), even > 4*odd && 2*even > units:
		return 16, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return 8, nil
}
