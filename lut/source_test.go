package lut

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"go/parser"
	"go/token"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sunfloor/sunfloor/internal/testenv"
)

var strictFlags = []string{"-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror"}

// awkward would end the comment, splice lines or add a build tag if it were copied as it is.
const awkward = "site */ #error <script> /* ??/\n+build ignore\nZürich\\\n\u202e\x00\xff */"

// A specimen is a table with every optional function.
type specimen struct {
	table  Table
	source Source
	dir    string
}

func newSpecimen(t *testing.T, unit Unit) specimen {
	floor := 200_000 / unit.PerWatt() // levels use all 16 bits, and the scale is over 1
	table, err := Fit(guardLike(floor, 0.08, 0.9), Options{Floor: floor, Unit: unit})
	if err != nil {
		t.Fatal(err)
	}
	s := specimen{table, Source{Comment: awkward, Floor: floor, Duty: Duty{floor / 10, floor * 3, 1500 * time.Millisecond}}, t.TempDir()}
	var c, golang bytes.Buffer
	if err := table.WriteC(&c, s.source); err != nil {
		t.Fatal(err)
	}
	s.source.Name = "main"
	if err := table.WriteGo(&golang, s.source); err != nil {
		t.Fatal(err)
	}
	s.add(t, "sunfloor_lut.h", c.String())
	s.add(t, "sunfloor_lut.go", golang.String())
	return s
}

func (s specimen) add(t *testing.T, name, content string) {
	if err := os.WriteFile(filepath.Join(s.dir, name), []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func (s specimen) run(t *testing.T, program string, args ...string) (stdout []byte, stderr string) {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stderr = s.dir, &complaints
	stdout, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, &complaints)
	}
	return stdout, complaints.String()
}

// answers are what the three functions should return, from the library's lookup
// and the definition of a duty cycle.
func (s specimen) answers(day, charge uint16) [3]uint32 {
	const sleep, active, awake = 20_000, 600_000, 1500
	budget := s.table.Lookup(day, charge)
	spare := min(max(float64(budget), sleep), active) - sleep
	microwatts := budget / uint32(s.table.Unit.PerWatt()/1e6)
	return [3]uint32{microwatts, uint32(spare * 1e6 / (active - sleep)), uint32(min(math.MaxUint32, math.Ceil(awake*(active-sleep)/spare)))}
}

// The test programs go through every day and charge, and on to the largest arguments.
func argument(i, last int) uint16 {
	if i == last {
		return math.MaxUint16
	}
	return uint16(i)
}

func (s specimen) compare(t *testing.T, output []byte) {
	t.Helper()
	if len(output) != 369*1003*12 {
		t.Fatalf("the program wrote %d bytes", len(output))
	}
	for d := range 369 {
		for c := range 1003 {
			for _, want := range s.answers(argument(d, 368), argument(c, 1002)) {
				if got := binary.NativeEndian.Uint32(output); got != want {
					t.Fatalf("day %d, charge %d: got %d, want %d", d, c, got, want)
				}
				output = output[4:]
			}
		}
	}
}

const everyCaseC = `#include <stdio.h>
#include "sunfloor_lut.h"
#include "sunfloor_lut.h"
int main(void) {
    for (unsigned d = 0; d <= 368; d++) for (unsigned c = 0; c <= 1002; c++) {
        const uint16_t day = (uint16_t)(d == 368 ? 65535 : d), soc = (uint16_t)(c == 1002 ? 65535 : c);
        const uint32_t answers[3] = {sunfloor_budget_uw(day, soc), sunfloor_duty_ppm(day, soc), sunfloor_wake_interval_ms(day, soc)};
        if (fwrite(answers, 4, 3, stdout) != 3) return 1;
    }
    return 0;
}
`

func TestCAgreesWithLookup(t *testing.T) {
	for unit, compiler := range map[Unit][]string{Microwatt: {"gcc", "-std=c99"}, Nanowatt: {"g++", "-std=c++11", "-x", "c++"}} {
		t.Run(compiler[0], func(t *testing.T) {
			tool, s := testenv.Tool(t, compiler[0]), newSpecimen(t, unit)
			s.add(t, "main.c", everyCaseC)
			args := append(compiler[1:], "-O1", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error", "main.c", "-o", "every")
			s.run(t, tool, append(args, strictFlags...)...)
			output, _ := s.run(t, filepath.Join(s.dir, "every"))
			s.compare(t, output)
		})
	}
}

const everyCaseGo = `package main
import ("encoding/binary"; "os")
func main() {
	var out []byte
	for d := range uint16(369) { for c := range uint16(1003) {
		if d == 368 { d = 65535 }
		if c == 1002 { c = 65535 }
		for _, answer := range [...]uint32{BudgetUW(d, c), DutyPPM(d, c), WakeIntervalMS(d, c)} {
			out = binary.NativeEndian.AppendUint32(out, answer)
		}
	}}
	os.Stdout.Write(out)
}
`

func TestGoAgreesWithLookup(t *testing.T) {
	for _, unit := range []Unit{Microwatt, Nanowatt} {
		s := newSpecimen(t, unit)
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(s.dir, "sunfloor_lut.go"), nil, parser.ImportsOnly)
		if err != nil || len(file.Imports) > 0 {
			t.Fatalf("the file must parse and import nothing: %v", err)
		}
		s.add(t, "main.go", everyCaseGo)
		s.add(t, "go.mod", "module every\ngo 1.22\n")
		output, _ := s.run(t, testenv.Tool(t, "go"), "run", ".")
		s.compare(t, output)
	}
}

const wholeProgramC = `#include "sunfloor_lut.h"
int main(void) {
    volatile uint16_t day = 100, soc = 500;
    volatile uint32_t answer = sunfloor_budget_uw(day, soc);
    return answer == 0;
}
`

func TestFitsAnAVR(t *testing.T) {
	compiler, s := testenv.Tool(t, "avr-gcc"), newSpecimen(t, Microwatt)
	s.add(t, "main.c", wholeProgramC)
	for _, language := range [][]string{{"-std=c99"}, {"-std=c++11", "-x", "c++"}} {
		s.run(t, compiler, append(append(language, "-mmcu=atmega328p", "-Os", "main.c", "-o", "main.elf"), strictFlags...)...)
		sizes, _ := s.run(t, testenv.Tool(t, "avr-size"), "main.elf")
		var flash, data, bss int
		if _, err := fmt.Sscan(strings.SplitN(string(sizes), "\n", 2)[1], &flash, &data, &bss); err != nil {
			t.Fatal(err)
		}
		t.Logf("%d bytes of flash for a table of %d", flash, s.table.Bytes())
		if flash > 2048 || flash < s.table.Bytes() || data+bss != 0 {
			t.Errorf("%d bytes of flash and %d of static RAM", flash, data+bss)
		}
	}
}

func TestCompilesForCortexM(t *testing.T) {
	compiler, s := testenv.Tool(t, "arm-none-eabi-gcc"), newSpecimen(t, Microwatt)
	s.add(t, "main.c", wholeProgramC)
	s.run(t, compiler, append([]string{"-std=c99", "-mcpu=cortex-m0", "-mthumb", "-ffreestanding", "-Os", "-c", "main.c"}, strictFlags...)...)
	symbols, _ := s.run(t, testenv.Tool(t, "arm-none-eabi-nm"), "main.o")
	if !strings.Contains(string(symbols), " r sunfloor_table") {
		t.Errorf("the table is not in read-only memory:\n%s", symbols)
	}
}

// checksumAVR prints a checksum of its answers on the serial port, then halts.
const checksumAVR = `#include <avr/io.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include "sunfloor_lut.h"
static void put(char c) { while (!(UCSR0A & (1 << UDRE0))) {} UDR0 = c; }
int main(void) {
    uint32_t sum = 0;
    for (uint16_t d = 0; d <= 368; d++) for (uint16_t c = (d * 2 + 8) % 62; c <= 1002; c += 62) {
        const uint16_t day = d == 368 ? 65535 : d, soc = c == 1002 ? 65535 : c + d % 2;
        sum = sum * 31 + sunfloor_budget_uw(day, soc);
        sum = sum * 31 + sunfloor_duty_ppm(day, soc);
        sum = sum * 31 + sunfloor_wake_interval_ms(day, soc);
    }
    UCSR0B = 1 << TXEN0;
    for (int shift = 28; shift >= 0; shift -= 4) put("0123456789abcdef"[(sum >> shift) & 15]);
    put('\n');
    cli();
    sleep_mode();
    return 0;
}
`

func TestAnAVRGivesTheHostsAnswers(t *testing.T) {
	compiler, simulator, s := testenv.Tool(t, "avr-gcc"), testenv.Tool(t, "simavr"), newSpecimen(t, Microwatt)
	sum := uint32(0)
	for d := range 369 {
		for c := (d*2 + 8) % 62; c <= 1002; c += 62 {
			charge := argument(c, 1002)
			if c != 1002 {
				charge += uint16(d % 2)
			}
			for _, answer := range s.answers(argument(d, 368), charge) {
				sum = sum*31 + answer
			}
		}
	}
	s.add(t, "main.c", checksumAVR)
	s.run(t, compiler, "-std=gnu99", "-mmcu=atmega328p", "-Os", "main.c", "-o", "main.elf")
	stdout, stderr := s.run(t, simulator, "-m", "atmega328p", "-f", "16000000", "main.elf")
	if want := fmt.Sprintf("%08x", sum); !strings.Contains(string(stdout)+stderr, want) {
		t.Errorf("want the checksum %s; the AVR printed %q", want, string(stdout)+stderr)
	}
}

func TestBadNamesAreRefused(t *testing.T) {
	for _, name := range []string{"1st", "a-b", "_x", "a__b", "func", "x;", "é", strings.Repeat("a", 33)} {
		if (Source{Name: name}).Validate() == nil {
			t.Errorf("%q was accepted", name)
		}
	}
}
