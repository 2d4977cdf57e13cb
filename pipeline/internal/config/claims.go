package config

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// byDegree is the key, among the claims, of those for other curve degrees.
const byDegree = "by_curve_degree"

// maxFactors bounds the number of cyclic factors of a claimed group.
const maxFactors = 5000

func claimKeys() []string {
	return list.Map(claims.Kinds(), func(kind claims.Kind) string { return string(kind) })
}

// readClaims files the claims under their curve degrees. Those directly under
// "claims" are about the config's own degree.
func (c *Config) readClaims(top mapping) {
	n, ok := top.first("claims")
	if !ok || n.isNull() {
		return
	}
	stated := n.mapping(append(claimKeys(), byDegree))
	c.addClaims(stated, c.CurveDegree)
	if n, ok := stated.first(byDegree); ok {
		c.readDegrees(n)
	}
}

func (c *Config) readDegrees(n node) {
	if c.Given != nil {
		n.refuse("claims about curves of higher degree need the equation of a quartic")
	}
	degrees := n.mapping(nil)
	ofMatrix := slices.DeleteFunc(claimKeys(), func(key string) bool { return claims.Kind(key).OfSurface() })
	for i, key := range degrees.keys {
		degree := key.intBetween(1, maxSmall)
		if slices.ContainsFunc(c.Claims[degree], func(claim claims.Claim) bool { return !claim.Kind.OfSurface() }) {
			key.refuse("degree %d has two sets of claims: "+
				"those directly under \"claims\" are about the config's curve_degree, %d", degree, c.CurveDegree)
		}
		c.addClaims(degrees.values[i].mapping(ofMatrix), degree)
	}
}

func (c *Config) addClaims(stated mapping, degree int) {
	for key, n := range stated.each {
		switch kind := claims.Kind(key); {
		case key == byDegree:
		case kind.OfSurface() && kind != claims.InfinitelyMany && c.Given != nil:
			n.refuse("this claim needs the equation of a surface; the number of rows of a matrix is claimed as curves")
		case kind == claims.BySize:
			c.Claims[degree] = append(c.Claims[degree], readBySize(n)...)
		default:
			c.Claims[degree] = append(c.Claims[degree], readClaim(kind, n))
		}
	}
}

func readClaim(kind claims.Kind, n node) claims.Claim {
	claim := claims.Claim{Kind: kind, Place: n.place()}
	switch kind {
	case claims.Signature:
		claim.Stated = readSignature(n)
	case claims.DiscriminantGroup:
		claim.Stated = readGroup(n)
	case claims.Singularities:
		claim.Stated = readSingularities(n)
	case claims.Parity:
		claim.Stated = readParity(n)
	case claims.Isometric, claims.SameAs, claims.Contains:
		readOther(n, &claim)
	case claims.Transcendental:
		claim.Stated = readBinaryForm(n)
	case claims.Generates, claims.InfinitelyMany, claims.AllNegative:
		claim.Stated = strconv.FormatBool(n.truth())
	case claims.Valencies, claims.Pencils, claims.Points, claims.OrbitSizes, claims.GaloisOrbitSizes, claims.SkewSet,
		claims.Generators:
		readFigure(n, &claim)
	case claims.Basis:
		claim.Labels = readLabels(n)
		claim.Stated = claims.BasisText(len(claim.Labels))
	default:
		claim.Stated = parsed(n, parseInteger).String()
	}
	return claim
}

func readParity(n node) string {
	text := strings.ToLower(n.scalar())
	if text != claims.ParityText(true) && text != claims.ParityText(false) {
		n.refuse("expected even or odd, not %q", clip(text))
	}
	return text
}

var pair = lazy.Regexp(`^\(? *(\d{1,6}) *, *(\d{1,6}) *\)?$`)

// readSignature reads [1, 19] or (1, 19).
func readSignature(n node) string {
	text := n.Value
	if items := n.items(); len(items) == 2 {
		text = items[0].Value + "," + items[1].Value
	}
	match := pair().FindStringSubmatch(text)
	if match == nil {
		n.refuse("expected the numbers of positive and of negative squares, such as [1, 19]")
	}
	positive, _ := strconv.Atoi(match[1])
	negative, _ := strconv.Atoi(match[2])
	return claims.SignatureText(positive, negative)
}

// readGroup reads the orders of cyclic factors, as a list or as words. An
// exponent is a multiplicity: "4^2 8" and [4^2, 8] both mean [4, 4, 8].
func readGroup(n node) string {
	var orders []*big.Int
	for _, item := range n.items() {
		text := item.scalar()
		if text == abelian.Text(nil) {
			continue
		}
		for word := range strings.FieldsSeq(strings.NewReplacer(",", " ", "*", " ").Replace(typeset.Replace(text))) {
			order, times, ok := parsePower(word)
			if !ok || order.Sign() == 0 {
				item.refuse("%q is not the order of a cyclic group; write the group as [4, 12] or 2^2 4^2 8",
					clip(word))
			}
			if times > maxFactors-len(orders) || order.BitLen()*times > 4*maxDigits {
				item.refuse("the group is too large to be a discriminant group")
			}
			orders = append(orders, slices.Repeat([]*big.Int{order}, times)...)
		}
	}
	return abelian.Text(orders)
}

// readBySize reads a list that starts at size 0, or a mapping from sizes to
// counts. Neither says anything about the sizes that it leaves out.
func readBySize(n node) claims.List {
	sizes, counts := n.listOrMapping("[1, 64, 2016], from size 0, or a mapping such as {19: 1728}")
	if len(counts) == 0 {
		n.refuse("no size is given")
	}
	return list.Of(len(counts), func(i int) claims.Claim {
		claim := readClaim(claims.BySize, counts[i])
		claim.Size = i
		if sizes != nil {
			claim.Size = sizes[i].intBetween(0, maxSmall)
		}
		return claim
	})
}
