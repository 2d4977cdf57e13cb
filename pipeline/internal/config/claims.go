package config

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// byDegree is the key, among the claims, of those for other curve degrees.
const byDegree = "by_curve_degree"

// maxFactors bounds the number of cyclic factors of a claimed group.
const maxFactors = 5000

func claimKeys() []string {
	var names []string
	for _, kind := range claims.Kinds() {
		names = append(names, string(kind))
	}
	return names
}

// readClaims files the claims under their curve degrees. Those directly under
// "claims" are about the config's own degree.
func (c *Config) readClaims(top mapping) error {
	n, ok := top.first("claims")
	if !ok || n.isNull() {
		return nil
	}
	stated, err := n.mapping(append(claimKeys(), byDegree))
	if err != nil {
		return err
	}
	if err := c.addClaims(stated, c.CurveDegree); err != nil {
		return err
	}
	if n, ok := stated.first(byDegree); ok {
		return c.readDegrees(n)
	}
	return nil
}

func (c *Config) readDegrees(n node) error {
	if c.Given != nil {
		return n.errorf("claims about curves of higher degree need the equation of a quartic")
	}
	degrees, err := n.mapping(nil)
	if err != nil {
		return err
	}
	ofMatrix := slices.DeleteFunc(claimKeys(), func(key string) bool { return claims.Kind(key).OfSurface() })
	for i, key := range degrees.keys {
		degree, err := key.intBetween(1, maxSmall)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(c.Claims[degree], func(claim claims.Claim) bool { return !claim.Kind.OfSurface() }) {
			return key.errorf("degree %d has two sets of claims: "+
				"those directly under \"claims\" are about the config's curve_degree, %d", degree, c.CurveDegree)
		}
		stated, err := degrees.values[i].mapping(ofMatrix)
		if err != nil {
			return err
		}
		if err := c.addClaims(stated, degree); err != nil {
			return err
		}
	}
	return nil
}

func (c *Config) addClaims(stated mapping, degree int) error {
	return stated.each(func(key string, n node) error {
		kind := claims.Kind(key)
		switch {
		case key == byDegree:
			return nil
		case kind.OfSurface() && kind != claims.InfinitelyMany && c.Given != nil:
			return n.errorf("this claim needs the equation of a surface; " +
				"the number of rows of a matrix is claimed as curves")
		case kind == claims.BySize:
			list, err := readBySize(n)
			c.Claims[degree] = append(c.Claims[degree], list...)
			return err
		}
		claim, err := readClaim(kind, n)
		c.Claims[degree] = append(c.Claims[degree], claim)
		return err
	})
}

func readClaim(kind claims.Kind, n node) (claim claims.Claim, err error) {
	claim = claims.Claim{Kind: kind, Place: n.place()}
	switch kind {
	case claims.Signature:
		claim.Stated, err = readSignature(n)
	case claims.DiscriminantGroup:
		claim.Stated, err = readGroup(n)
	case claims.Singularities:
		claim.Stated, err = readSingularities(n)
	case claims.Parity:
		claim.Stated, err = parsed(n, parseParity)
	case claims.Isometric, claims.SameAs, claims.Contains:
		err = readOther(n, &claim)
	case claims.Transcendental:
		claim.Stated, err = readBinaryForm(n)
	case claims.Generates, claims.InfinitelyMany, claims.AllNegative:
		var truth bool
		truth, err = n.truth()
		claim.Stated = strconv.FormatBool(truth)
	case claims.Valencies, claims.Pencils, claims.Points, claims.OrbitSizes, claims.GaloisOrbitSizes, claims.SkewSet,
		claims.Generators:
		err = readFigure(n, &claim)
	case claims.Basis:
		claim.Labels, err = readLabels(n)
		claim.Stated = claims.BasisText(len(claim.Labels))
	default:
		var x *big.Int
		x, err = parsed(n, parseInteger)
		claim.Stated = x.String()
	}
	return claim, err
}

func parseParity(text string) (string, error) {
	text = strings.ToLower(text)
	if text != claims.ParityText(true) && text != claims.ParityText(false) {
		return "", fmt.Errorf("expected even or odd, not %q", clip(text))
	}
	return text, nil
}

var pair = lazy.Regexp(`^\(? *(\d{1,6}) *, *(\d{1,6}) *\)?$`)

// readSignature reads [1, 19] or (1, 19).
func readSignature(n node) (string, error) {
	text := n.Value
	if items := n.items(); len(items) == 2 {
		text = items[0].Value + "," + items[1].Value
	}
	match := pair().FindStringSubmatch(text)
	if match == nil {
		return "", n.errorf("expected the numbers of positive and of negative squares, such as [1, 19]")
	}
	positive, _ := strconv.Atoi(match[1])
	negative, _ := strconv.Atoi(match[2])
	return claims.SignatureText(positive, negative), nil
}

// readGroup reads the orders of cyclic factors, as a list or as words. An
// exponent is a multiplicity: "4^2 8" and [4^2, 8] both mean [4, 4, 8].
func readGroup(n node) (string, error) {
	var orders []*big.Int
	for _, item := range n.items() {
		text, err := item.scalar()
		if err != nil {
			return "", err
		}
		if orders, err = appendOrders(orders, text); err != nil {
			return "", item.blame(err)
		}
	}
	return abelian.Text(orders), nil
}

func appendOrders(orders []*big.Int, text string) ([]*big.Int, error) {
	if text == abelian.Text(nil) {
		return orders, nil
	}
	for word := range strings.FieldsSeq(strings.NewReplacer(",", " ", "*", " ").Replace(typeset.Replace(text))) {
		order, times, ok := parsePower(word)
		if !ok || order.Sign() == 0 {
			return nil, fmt.Errorf("%q is not the order of a cyclic group; write the group as [4, 12] or 2^2 4^2 8",
				clip(word))
		}
		if times > maxFactors-len(orders) || order.BitLen()*times > 4*maxDigits {
			return nil, errors.New("the group is too large to be a discriminant group")
		}
		orders = append(orders, slices.Repeat([]*big.Int{order}, times)...)
	}
	return orders, nil
}

// readBySize reads a list that starts at size 0, or a mapping from sizes to
// counts. Neither says anything about the sizes that it leaves out.
func readBySize(n node) (claims.List, error) {
	sizes, counts, err := n.listOrMapping("[1, 64, 2016], from size 0, or a mapping such as {19: 1728}")
	if err != nil {
		return nil, err
	}
	if len(counts) == 0 {
		return nil, n.errorf("no size is given")
	}
	list := make(claims.List, len(counts))
	for i, value := range counts {
		if list[i], err = readClaim(claims.BySize, value); err != nil {
			return nil, err
		}
		list[i].Size = i
		if sizes != nil {
			if list[i].Size, err = sizes[i].intBetween(0, maxSmall); err != nil {
				return nil, err
			}
		}
	}
	return list, nil
}
