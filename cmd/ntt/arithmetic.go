package main

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ntt/ntt/bigint"
	"github.com/ntt/ntt/internal/human"
	"github.com/ntt/ntt/internal/pi"
)

// A result is text in pieces, since joining huge ones would copy them.
type result []string

// calculation makes a command of a function from operands to a result.
func calculation(compute func(*invocation, []*big.Int) (result, error)) func(*invocation) error {
	return func(in *invocation) error {
		save, err := in.openOutput()
		if err != nil {
			return err
		}
		operands, err := in.readOperands()
		if err != nil {
			return err
		}
		r, err := compute(in, operands)
		if err != nil {
			return err
		}
		in.progress.stop()
		return save(r)
	}
}

func mul(in *invocation, x []*big.Int) (result, error) {
	in.progress.report("multiplying", 0)
	return in.line(bigint.Mul(new(big.Int), x[0], x[1])), nil
}

func div(in *invocation, x []*big.Int) (result, error) {
	if x[1].Sign() == 0 {
		return nil, fmt.Errorf("%s: division by zero", operandName(in.operands[1]))
	}
	in.progress.report("dividing", 0)
	q, r := bigint.QuoRem(new(big.Int), x[0], x[1], new(big.Int))
	switch {
	case in.quo:
		return in.line(q), nil
	case in.rem:
		return in.line(r), nil
	}
	// Two bare lines would read back as one number, wrapped.
	return slices.Concat(in.line(q), result{"remainder "}, in.line(r)), nil
}

func gcd(in *invocation, x []*big.Int) (result, error) {
	in.progress.report("finding the greatest common divisor", 0)
	return in.line(bigint.GCD(new(big.Int), nil, nil, x[0], x[1])), nil
}

func sqrt(in *invocation, x []*big.Int) (result, error) {
	if x[0].Sign() < 0 {
		return nil, fmt.Errorf("%s: a negative number has no square root", operandName(in.operands[0]))
	}
	in.progress.report("taking the square root", 0)
	return in.line(bigint.Sqrt(new(big.Int), x[0])), nil
}

func piDigits(in *invocation, x []*big.Int) (result, error) {
	if x[0].Sign() < 0 || x[0].Cmp(big.NewInt(pi.MaxPlaces)) > 0 {
		return nil, fmt.Errorf("%s: the number of digits must be from 0 to %s",
			operandName(in.operands[0]), human.Count(pi.MaxPlaces))
	}
	digits := pi.Digits(int(x[0].Int64()), in.base(), in.progress.report)
	if len(digits) == 1 {
		return result{digits, "\n"}, nil
	}
	return result{digits[:1], ".", digits[1:], "\n"}, nil
}

func (in *invocation) base() int {
	if in.hex {
		return 16
	}
	return 10
}

// line formats x so that it reads back as an operand.
func (in *invocation) line(x *big.Int) result {
	in.progress.report("converting to text", 0)
	digits, negative := strings.CutPrefix(bigint.Text(x, in.base()), "-")
	var prefix string
	if negative {
		prefix = "-"
	}
	if in.hex {
		prefix += "0x"
	}
	return result{prefix, digits, "\n"}
}
