package count

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheSentenceNamesWhatWasShared(t *testing.T) {
	for route, want := range map[secondRoute]string{
		{}:                                       "shares only the reading",
		{sameForSizes: true}:                     `of the sizes would .* shares its code with the first\.$`,
		{sameForSizes: true, checkedRows: 25}:    `of the sizes would .* shares its code .* on the sizes for 25 of the curves\.$`,
		{sameForTypes: true}:                     `of the types would .* shares its code .* agrees on the sizes\.$`,
		{sameForSizes: true, sameForTypes: true}: `of the sizes and types would .* shares its code with the first\.$`,
	} {
		require.Regexp(t, want, route.shared())
	}
}
