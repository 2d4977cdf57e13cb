package halt

import "runtime"

// Map returns the images of the items, which it computes by [Parallel] on all cores.
func Map[E, F any](items []E, image func(E) F) []F {
	images := make([]F, len(items))
	Parallel(runtime.GOMAXPROCS(0), len(items), func(_, i int) { images[i] = image(items[i]) })
	return images
}
