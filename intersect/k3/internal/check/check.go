// Package check verifies the answers of package k3, in the user's basis. It shares with the search only
// the integer matrices and the reduction of a basis, and has its own enumeration of short vectors.
// Every form must be even, of signature (1, n) with n ≥ 2.
package check

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

func dot(form intmat.Matrix, x, y []big.Int) *big.Int { return intmat.Dot(form.Combine(x), y) }
func times(a, b *big.Int) *big.Int                    { return new(big.Int).Mul(a, b) }
func isRoot(form intmat.Matrix, x []big.Int) bool     { return dot(form, x, x).Cmp(big.NewInt(-2)) == 0 }

func basis(m intmat.Matrix) *gram.Basis {
	return gram.New(len(m), func(i, j int) *big.Int { return &m[i][j] })
}

// short returns the vectors of square at most bound, modulo the radical, in the reduced basis that it leaves in b.
// It completes squares: the form is Σ_k q[k][k]·(x_k + Σ_{j>k} q[k][j]·x_j)².
func short(ctx context.Context, b *gram.Basis, bound *big.Int) (vectors [][]int64) {
	b.Reduce(halt.Unlimited(ctx), 0)
	n, term := b.Len(), new(big.Rat)
	q := list.Map(b.Gram, func(row []big.Int) []*big.Rat {
		return list.Of(n, func(j int) *big.Rat { return new(big.Rat).SetInt(&row[j]) })
	})
	for k := range n {
		for i := n - 1; i > k; i-- {
			q[k][i].Quo(q[k][i], q[k][k])
			for j := i; j < n; j++ {
				q[i][j].Sub(q[i][j], term.Mul(q[k][i], q[k][j]).Mul(term, q[k][k]))
			}
		}
	}
	x := make([]int64, n)
	var choose func(k int, left *big.Rat)
	choose = func(k int, left *big.Rat) {
		if halt.Check(ctx); k < 0 {
			vectors = append(vectors, slices.Clone(x))
			return
		}
		centre := new(big.Rat)
		for j := k + 1; j < n; j++ {
			if x[j] != 0 {
				centre.Sub(centre, term.SetInt64(x[j]).Mul(term, q[k][j]))
			}
		}
		fits := func(value int64) bool {
			rest := big.NewRat(value, 1)
			rest.Sub(rest, centre).Mul(rest, rest).Mul(rest, q[k][k]).Sub(left, rest)
			if x[k] = value; rest.Sign() >= 0 {
				choose(k-1, rest)
			}
			return rest.Sign() >= 0
		}
		floor := new(big.Int).Div(centre.Num(), centre.Denom()).Int64() // short, as the basis is reduced
		for value := floor; fits(value); value-- {
		}
		for value := floor + 1; fits(value); value++ {
		}
	}
	choose(n-1, new(big.Rat).SetInt(bound))
	return vectors
}

// Isotropic checks that there is a root, that e is isotropic, and that the roots of e^⊥/e do not span it.
func Isotropic(ctx context.Context, form intmat.Matrix, root, e []big.Int) error {
	products := form.Combine(e)
	if !isRoot(form, root) || intmat.Dot(products, e).Sign() != 0 || intmat.Dot(e, e).Sign() == 0 {
		return errors.New("the root or the isotropic class has the wrong square")
	}
	all := basis(form)
	for j := 1; j < len(form); j++ { // Euclid's algorithm makes all but the first vector orthogonal to e
		for products[j].Sign() != 0 {
			q, _ := new(big.Int).QuoRem(&products[0], &products[j], &products[0])
			all.Add(0, j, q.Neg(q))
			all.Swap(0, j)
			products[0], products[j] = products[j], products[0]
		}
	}
	frame := gram.New(len(form)-1, func(i, j int) *big.Int { return new(big.Int).Neg(all.At(i+1, j+1)) })
	roots := intmat.FromInts(short(ctx, frame, big.NewInt(2))) // and 0
	if roots.Transpose().Mul(ctx, roots).AbsDet(ctx).Sign() != 0 {
		return errors.New("the roots orthogonal to the isotropic class have full rank")
	}
	return nil
}

// Isometry checks that there is a root, and that g is an isometry of infinite order that keeps the chamber of h.
func Isometry(ctx context.Context, form intmat.Matrix, root, h []big.Int, g intmat.Matrix) error {
	image := g.Combine(h)
	switch {
	case !isRoot(form, root) || dot(form, h, h).Sign() <= 0 || dot(form, h, image).Sign() <= 0:
		return errors.New("the root or the ample class has the wrong square, or its image the wrong sign")
	case !gram.Of(ctx, g, basis(form).At).Equal(basis(form)):
		return errors.New("the matrix is no isometry")
	case crosses(ctx, form, h, image):
		return errors.New("a mirror lies between the ample class and its image")
	}
	for range 7 { // the eigenvalues of a matrix of finite order are roots of unity
		trace := new(big.Int)
		for i := range g {
			trace.Add(trace, &g[i][i])
		}
		if trace.Cmp(big.NewInt(int64(len(g)))) > 0 {
			return nil
		}
		g = g.Mul(ctx, g)
	}
	return errors.New("the isometry is not seen to have infinite order")
}

// crosses reports whether a mirror meets the segment from p to q. It is halved until the cosh² of its
// length is at most 5/4. Such a root r then has 2(r·p)² ≤ p², so 2(r·p)² − p²·r² ≤ 3p², and that form is definite.
func crosses(ctx context.Context, form intmat.Matrix, p, q []big.Int) bool {
	pp, pq, qq := dot(form, p, p), dot(form, p, q), dot(form, q, q)
	if times(times(pq, pq), big.NewInt(4)).Cmp(times(times(pp, qq), big.NewInt(5))) > 0 {
		if pp.Cmp(qq) < 0 {
			p, q, pp, qq = q, p, qq, pp
		}
		middle := intmat.Matrix{p}.Clone()[0]
		intmat.AddMultiple(middle, pp.Sqrt(pp.Quo(pp, qq)), q)
		return crosses(ctx, form, p, middle) || crosses(ctx, form, middle, q)
	}
	a := form.Combine(p)
	b := gram.New(len(form), func(i, j int) *big.Int {
		x := times(&a[i], &a[j])
		return x.Sub(x.Lsh(x, 1), times(pp, &form[i][j]))
	})
	return slices.ContainsFunc(intmat.FromInts(short(ctx, b, times(pp, big.NewInt(3)))), func(x []big.Int) bool {
		r := b.Vectors.Combine(x)
		return isRoot(form, r) && dot(form, r, p).Sign()*dot(form, r, q).Sign() <= 0
	})
}

// Finite checks that roots are the walls of a polyhedron of finite volume with the given cusps, each a
// list of walls. Package count finds the numbers of its other faces. There must be two ends of
// edges for each edge, and Euler's relation must hold.
func Finite(ctx context.Context, form, walls intmat.Matrix, cusps [][]int) error {
	rank, rows := len(form), make([][]int64, len(walls))
	for i, row := range gram.Of(ctx, walls, basis(form).At).Gram {
		for j := range row {
			x := row[j].Int64()
			if !row[j].IsInt64() || i == j && x != -2 || i != j && x < 0 {
				return fmt.Errorf("the curves %d and %d have the product %v", i+1, j+1, &row[j])
			}
			rows[i] = append(rows[i], x)
		}
	}
	m, err := intersect.FromInts(rows, nil)
	if err != nil {
		return err
	}
	faces, err := count.Chambers(ctx, m, count.Options{})
	if err != nil {
		return err
	}
	bySize := append(faces.BySize, list.Of(rank, func(int) *big.Int { return new(big.Int) })...)
	ends, seen := times(bySize[rank-1], big.NewInt(int64(rank-1))), map[string]bool{}
	for _, cusp := range cusps {
		edges, key := edgesAtCusp(m, rows, cusp, rank), fmt.Sprint(slices.Sorted(slices.Values(cusp)))
		if edges == nil || seen[key] {
			return fmt.Errorf("the curves %v are not those of a further cusp", cusp)
		}
		seen[key] = true
		ends.Add(ends, edges)
	}
	euler := new(big.Int)
	for _, n := range bySize[:rank] {
		euler.Sub(n, euler)
	}
	if euler.Add(euler, big.NewInt(int64(len(cusps)))).Cmp(big.NewInt(1)) != 0 {
		return fmt.Errorf("the sum in Euler's relation is %v", euler)
	}
	if ends.Sign() == 0 || ends.Cmp(times(bySize[rank-2], big.NewInt(2))) != 0 {
		return fmt.Errorf("%v edges have %v ends", bySize[rank-2], ends)
	}
	return nil
}

// edgesAtCusp returns the product of the sizes of the components, or nil unless these are extended Dynkin
// diagrams whose ranks add up to rank−2. Those are the least sets that are not definite, but for two
// curves that meet more than twice.
func edgesAtCusp(m *intersect.Matrix, rows [][]int64, cusp []int, rank int) *big.Int {
	edges, rest := big.NewInt(1), slices.Clone(cusp)
	for len(rest) > 0 {
		part := []int{rest[0]}
		for i := 0; i < len(part); i++ {
			rest = slices.DeleteFunc(rest, func(w int) bool {
				if rows[part[i]][w] > 0 {
					part = append(part, w)
				}
				return rows[part[i]][w] != 0
			})
		}
		for i := range len(part) + 1 { // the last round leaves out no curve
			_, definite := dynkin.Of(m, slices.Concat(part[:i], part[min(i+1, len(part)):]))
			if definite != (i < len(part)) || len(part) == 2 && rows[part[0]][part[1]] != 2 {
				return nil
			}
		}
		edges, rank = times(edges, big.NewInt(int64(len(part)))), rank-(len(part)-1)
	}
	if rank != 2 {
		return nil
	}
	return edges
}
