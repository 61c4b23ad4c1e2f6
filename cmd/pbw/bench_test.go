//go:build linux

package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// These benchmarks time whole processes, as a user would. docs/performance.md has their results.

const workloads = "../../testdata/bench"

type cost struct{ seconds, megabytes float64 }

func measure(b *testing.B, args ...string) (output string, c cost) {
	command, start := exec.Command(args[0], args[1:]...), time.Now()
	printed, err := command.Output()
	require.NoError(b, err, args)
	return string(printed), cost{time.Since(start).Seconds(), float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024}
}

func build(b *testing.B) string {
	program := filepath.Join(b.TempDir(), "pbw")
	measure(b, "go", "build", "-o", program, ".")
	return program
}

var marked = regexp.MustCompile(`#=> (.*\n)`)

// solve runs a workload, with any flags in $PBW_FLAGS, and checks its values.
func solve(b *testing.B, program, path string) cost {
	script, err := os.ReadFile(path)
	require.NoError(b, err)
	want := ""
	for _, mark := range marked.FindAllStringSubmatch(string(script), -1) {
		want += mark[1]
	}
	got, c := measure(b, append([]string{program, "run", path}, strings.Fields(os.Getenv("PBW_FLAGS"))...)...)
	require.Equal(b, want, got)
	return c
}

// twin returns the command that gives a workload to its peer, or nil if it has none that is installed.
func twin(b *testing.B, path string) []string {
	stem := strings.TrimSuffix(path, ".pbw")
	command := []string{"Singular", "-q", "--no-rc", "--no-warn", stem + ".sing"}
	if ideal, err := os.ReadFile(stem + ".ideal"); err == nil {
		stem = filepath.Join(b.TempDir(), "twin") // mathicgb writes beside its input
		require.NoError(b, os.WriteFile(stem+".ideal", ideal, 0o600))
		command = []string{"mgb", "gb", stem, "-reducer", "26", "-threadCount", "2"}
	} else if _, err := os.Stat(stem + ".g"); err == nil {
		command = []string{"gap", "-q", "-b", stem + ".g"}
	} else if _, err := os.Stat(stem + ".m2"); err == nil {
		command = []string{"M2", "--script", stem + ".m2"}
	} else if _, err := os.Stat(stem + ".sing"); err != nil {
		return nil
	}
	if _, err := exec.LookPath(command[0]); err != nil {
		return nil
	}
	return command
}

// BenchmarkPeers runs each workload and its twin back to back.
func BenchmarkPeers(b *testing.B) {
	program := build(b)
	folders, _ := filepath.Glob(workloads + "/*")
	for _, folder := range folders {
		var logs, count float64
		paths, _ := filepath.Glob(folder + "/*.pbw")
		for _, path := range paths {
			b.Run(strings.TrimSuffix(path[len(workloads)+1:], ".pbw"), func(b *testing.B) {
				for b.Loop() {
					ours := solve(b, program, path)
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(ours.seconds, "s")
					b.ReportMetric(ours.megabytes, "MB")
					if command := twin(b, path); command != nil {
						_, peer := measure(b, command...)
						b.ReportMetric(peer.seconds, "peer-s")
						b.ReportMetric(peer.seconds/ours.seconds, "ratio")
						logs, count = logs+math.Log(peer.seconds/ours.seconds), count+1
					}
				}
			})
		}
		if count > 0 {
			fmt.Printf("%s: geometric mean %.1f\n", filepath.Base(folder), math.Exp(logs/count))
		}
	}
}

// families grow from the size of a workload to ten times its work and beyond.
var families = []struct {
	name   string
	script func(size int) string
	sizes  []int
}{
	{"katsura", katsura, []int{10, 11, 12}},
	{"sl2-left", sized("ring U = enveloping(GF(32003), A1); rows(gb([e^%[1]d, f^%[1]d]))"), []int{23, 32, 45}},
	{"sl3-left", sized("ring U = enveloping(QQ, A2); rows(gb([e1^%[1]d, e2^%[1]d, f1^%[1]d, f2^%[1]d]))"), []int{2, 3, 4}},
	{"sl2-tor", sized("ring U = enveloping(QQ, A1); vdim(tor(0..3, bimodule([e^%[1]d]), coker([e^%[1]d, f^%[1]d])))"), []int{10, 14, 18}},
}

func sized(format string) func(int) string {
	return func(size int) string { return fmt.Sprintf(format, size) }
}

func katsura(n int) string {
	sum, equations := "x0 - 1", ""
	for m := range n {
		sum += fmt.Sprint(" + 2*x", m+1)
		equations += fmt.Sprint(", -x", m)
		for i := m - n; i <= n; i++ {
			equations += fmt.Sprintf(" + x%d*x%d", max(i, -i), max(m-i, i-m))
		}
	}
	return fmt.Sprintf("ring R = GF(32003)[x0..x%d]; rows(gb([%s%s]))", n, sum, equations)
}

func BenchmarkGrowth(b *testing.B) {
	program := build(b)
	for _, family := range families {
		for _, size := range family.sizes {
			b.Run(fmt.Sprint(family.name, "/", size), func(b *testing.B) {
				for b.Loop() {
					_, c := measure(b, program, "run", "-e", family.script(size))
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(c.seconds, "s")
					b.ReportMetric(c.megabytes, "MB")
				}
			})
		}
	}
}

// BenchmarkThreads gives the time on one thread over that on two, for the longest workloads and the last of each family.
func BenchmarkThreads(b *testing.B) {
	program := build(b)
	compare := func(name string, script ...string) {
		b.Run(name, func(b *testing.B) {
			var seconds [2]float64
			for b.Loop() {
				for i := range seconds {
					_, c := measure(b, append([]string{program, "run", fmt.Sprint("--threads=", i+1)}, script...)...)
					seconds[i] += c.seconds
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(seconds[0]/seconds[1], "speedup")
		})
	}
	for _, name := range []string{
		"commutative/cyclic-8", "commutative/eco-12", "commutative/katsura-11",
		"lie/n7-mod-2", "lie/n7-integers", "lie/heisenberg-21", "lie/sl5",
	} {
		compare(name, filepath.Join(workloads, name+".pbw"))
	}
	for _, family := range families {
		compare(family.name, "-e", family.script(slices.Max(family.sizes)))
	}
}
