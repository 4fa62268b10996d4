// Package child runs a plug-in's process for go-plugin, and sees to it that the process ends.
//
// go-plugin's own runner shares the host's standard input, takes whatever is printed first for the handshake, and may
// wait for ever on a frozen process. Here the child's input is a pipe that ends when the host does, however the host
// dies. The child leads a process group, which keeps Ctrl-C from it and lets its own children be killed with it.
package child

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// Process is a child process. It is go-plugin's runner.Runner.
type Process struct {
	cmd *exec.Cmd
	// output takes what the child prints, apart from its handshake.
	output         io.Writer
	stdin          *os.File
	stdout, stderr *os.File
	version        atomic.Pointer[string]
	exited         chan struct{}
	printed        sync.WaitGroup
	handshake      io.ReadCloser
	startLimit     time.Duration
}

// New prepares a process, which is killed unless it gives its handshake within startLimit.
func New(path string, env []string, output io.Writer, startLimit time.Duration) *Process {
	p := &Process{cmd: exec.Command(path), output: output, startLimit: startLimit, exited: make(chan struct{})}
	p.cmd.Env = env
	detach(p.cmd)
	return p
}

// Start starts the process.
func (p *Process) Start(context.Context) error {
	in, stdin, inErr := os.Pipe()
	stdout, out, outErr := os.Pipe()
	stderr, errOut, errErr := os.Pipe()
	defer closeAll(in, out, errOut)
	p.stdin, p.stdout, p.stderr = stdin, stdout, stderr
	p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = in, out, errOut
	err := errors.Join(inErr, outErr, errErr)
	if err == nil {
		started := make(chan error)
		go p.run(started)
		err = <-started
	}
	if err != nil {
		closeAll(stdin, stdout, stderr)
		return err
	}
	lines, handshake := io.Pipe()
	p.handshake = lines
	p.printed.Go(func() { p.sift(handshake) })
	p.printed.Go(func() { _, _ = io.Copy(p.output, stderr) })
	return nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close()
	}
}

func (p *Process) run(started chan<- error) {
	runtime.LockOSThread() // Linux kills the child when the thread that started it ends
	err := p.cmd.Start()
	started <- err
	if err == nil {
		_ = p.cmd.Wait() // Ending tells how it went
		kill(p.cmd.Process)
		close(p.exited)
	}
}

var handshakeLine = regexp.MustCompile(`\b1\|(\d+)\|(?:unix|tcp)\|.*`)

// sift passes the handshake on, and the rest of the standard output to the user.
func (p *Process) sift(handshake io.WriteCloser) {
	const patience = 100 // lines before the handshake
	lines := bufio.NewReader(p.stdout)
	watch := NewWatchdog(p.startLimit, func() { _ = p.Kill(context.Background()) })
	for range patience {
		line, err := lines.ReadSlice('\n')
		if found := handshakeLine.FindSubmatch(line); found != nil {
			p.version.Store(new(string(found[1])))
			_, _ = fmt.Fprintf(handshake, "%s\n", found[0])
			break
		}
		_, _ = p.output.Write(line)
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			break
		}
	}
	watch.Stop()
	_ = handshake.Close()
	if p.Version() != "" {
		_, _ = io.Copy(p.output, lines)
	}
}

// Version is the version of the protocol that the child has announced, or empty.
func (p *Process) Version() string {
	if version := p.version.Load(); version != nil {
		return *version
	}
	return ""
}

// Ending waits a while for the process to end, and says how it did, or returns "".
func (p *Process) Ending(wait time.Duration) string {
	select {
	case <-p.exited:
		return p.cmd.ProcessState.String()
	case <-time.After(wait):
		return ""
	}
}

// Stop asks the process to end, kills it if it has not after a while, and waits for the last of its output.
func (p *Process) Stop(wait time.Duration) {
	if p.cmd.Process == nil {
		return
	}
	closeAll(p.stdin)
	if p.Ending(wait) == "" {
		_ = p.Kill(context.Background())
		<-p.exited
	}
	// Something that has left the process group may hold the pipes open.
	giveUp := time.AfterFunc(wait, func() { closeAll(p.stdout, p.stderr) })
	p.printed.Wait()
	giveUp.Stop()
	closeAll(p.stdout, p.stderr)
}

// Kill kills the process and those that it has started.
func (p *Process) Kill(context.Context) error {
	select {
	case <-p.exited:
	default:
		if p.cmd.Process != nil {
			kill(p.cmd.Process)
		}
	}
	return nil
}

// Wait returns when the process has ended.
func (p *Process) Wait(context.Context) error {
	<-p.exited
	return nil
}

// Stdout yields only the handshake.
func (p *Process) Stdout() io.ReadCloser { return p.handshake }

// Stderr yields nothing, since it goes straight to the user.
func (p *Process) Stderr() io.ReadCloser { return io.NopCloser(strings.NewReader("")) }

// Name is the program's path.
func (p *Process) Name() string { return p.cmd.Path }

// ID is never empty, so that go-plugin removes its socket folder even if the process did not start.
func (p *Process) ID() string {
	if p.cmd.Process == nil {
		return "none"
	}
	return strconv.Itoa(p.cmd.Process.Pid)
}

// Diagnose has nothing to add.
func (p *Process) Diagnose(context.Context) string { return "" }

// PluginToHost refuses an address on another machine.
func (p *Process) PluginToHost(network, address string) (string, string, error) {
	if at, err := netip.ParseAddrPort(address); network != "unix" && (err != nil || !at.Addr().IsLoopback()) {
		return "", "", fmt.Errorf("it listens on %s, which is not a loopback address", address)
	}
	return network, address, nil
}

// HostToPlugin changes nothing.
func (p *Process) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}
