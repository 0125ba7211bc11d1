//go:build purego || !(amd64 || arm64)

package lanes

var (
	butterflies16 []*Butterflies[uint16]
	butterflies32 []*Butterflies[uint32]
	elements16    []*Elements[uint16]
	conversions32 []*Conversions[uint32]
	elements32    []*Elements[uint32]
)
