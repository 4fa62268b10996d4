package plugins

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/test/bufconn"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins/internal/child"
	"github.com/orar-solver/orar/plugins/internal/wire"
)

// defaultTimeout is how long a program has to start, and to give each answer, unless the options say otherwise.
const defaultTimeout = 10 * time.Second

// exitWait is how long a program has to exit before it is killed.
const exitWait = time.Second

// OpenOptions say how to run a program. The zero value is ready.
type OpenOptions struct {
	// SHA256 lists digests in hexadecimal. Unless it is empty, the program's file must have one of them.
	SHA256 []string
	// Timeout is how long the program has to start, and to give each answer; 0 means 10 seconds.
	Timeout time.Duration
	// Output takes what the program prints, from any goroutine; nil means the standard error.
	Output io.Writer
}

// Program is a running server of plug-ins. It is safe for concurrent use. Once it has crashed or frozen, every call
// to it fails with the same error.
type Program struct {
	// Plugins stand for those that the program serves.
	Plugins []*Plugin

	path    string
	timeout time.Duration
	client  wire.PluginsClient
	process *child.Process // nil for a loopback
	stop    func()
	// alive ends, with the reason as its cause, when the program has failed or is closed.
	alive context.Context
	fail  context.CancelCauseFunc

	mu      sync.Mutex
	problem *model.Problem // the latest, and its message
	encoded *wire.Problem
}

func newProgram(path string, timeout time.Duration) *Program {
	p := &Program{path: path, timeout: cmp.Or(timeout, defaultTimeout)}
	p.alive, p.fail = context.WithCancelCause(context.Background())
	return p
}

var dialOptions = []grpc.DialOption{grpc.WithStaticStreamWindowSize(window), grpc.WithStaticConnWindowSize(window)}

// Open starts the program in a file; it does not search the PATH, but on Windows finds name.exe for name. The program
// runs with the caller's rights, until it is closed or the caller's process ends.
func Open(path string, o OpenOptions) (*Program, error) {
	p := newProgram(path, o.Timeout)
	file, err := checkFile(child.Locate(path), o.SHA256)
	if err != nil {
		return nil, p.errorf("%w", err)
	}
	client := goplugin.NewClient(&goplugin.ClientConfig{
		HandshakeConfig: handshake, Plugins: goplugin.PluginSet{"orar": &service{}},
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC}, StartTimeout: math.MaxInt64, // the process has a watchdog
		Logger: hclog.NewNullLogger(), GRPCDialOptions: dialOptions,
		RunnerFunc: func(_ hclog.Logger, cmd *exec.Cmd, _ string) (runner.Runner, error) {
			p.process = child.New(file, cmd.Env, cmp.Or[io.Writer](o.Output, os.Stderr), p.timeout)
			return p.process, nil
		},
	})
	p.stop = sync.OnceFunc(func() {
		if p.process != nil {
			p.process.Stop(exitWait)
		}
		client.Kill() // which cannot hang, now that the process is gone
	})
	if err := p.connect(client); err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

// checkFile returns the absolute path of a program that may be run.
func checkFile(path string, digests []string) (string, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return "", errors.New("does not exist; check the path, and build it first")
	case err != nil:
		return "", fmt.Errorf("cannot be read: %w", err)
	case !info.Mode().IsRegular():
		return "", errors.New("is not a file; name the program itself")
	}
	if len(digests) > 0 {
		f, err := os.Open(path)
		hash := sha256.New()
		if err == nil {
			defer f.Close()
			_, err = io.Copy(hash, f)
		}
		if err != nil {
			return "", fmt.Errorf("cannot be read: %w", err)
		}
		sum := hex.EncodeToString(hash.Sum(nil))
		if !slices.ContainsFunc(digests, func(digest string) bool { return strings.EqualFold(digest, sum) }) {
			return "", fmt.Errorf("was not run: its SHA-256 is %s, which is not pinned; pin that if you trust the file", sum)
		}
	}
	return filepath.Abs(path)
}

func (p *Program) connect(client *goplugin.Client) error {
	began := time.Now()
	if _, err := client.Start(); err != nil {
		return p.startError(err, time.Since(began))
	}
	// go-plugin sets no limit on connecting to a program that has frozen since its handshake.
	watch := child.NewWatchdog(p.timeout, func() { p.froze(p.timeout.String()) })
	defer watch.Stop()
	protocol, err := client.Client()
	var dispensed any
	if err == nil {
		dispensed, err = protocol.Dispense("orar")
	}
	if err != nil {
		return p.explain(err)
	}
	return p.describe(dispensed.(wire.PluginsClient))
}

func (p *Program) startError(err error, waited time.Duration) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return p.errorf("cannot be run: %w; it must be an executable program for this machine", pathErr.Err)
	} else if p.process == nil {
		return p.errorf("cannot be run: %w", err)
	}
	switch version := p.process.Version(); {
	case version == "" && waited >= p.timeout:
		return p.errorf("did not announce itself within %s; it is frozen, or not a plug-in for Orar", p.timeout)
	case version == "":
		return p.errorf("is not a plug-in for Orar, or failed at its start: it gave no handshake (%s)", p.process.Ending(exitWait))
	case version != fmt.Sprint(handshake.ProtocolVersion):
		return p.errorf("speaks version %s of the protocol, and this Orar version %d; build it against this Orar", version, handshake.ProtocolVersion)
	}
	return p.errorf("gave a wrong handshake: %w", err)
}

// Loopback serves plug-ins over gRPC inside this process, where a test or a debugger can see both ends.
func Loopback(plugins ...*Plugin) (*Program, error) {
	listener, g := bufconn.Listen(window), newGRPCServer(nil)
	conn, err := grpc.NewClient("passthrough:///loopback", append(slices.Clip(dialOptions),
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return listener.DialContext(ctx) }))...)
	if err != nil {
		return nil, err
	}
	wire.RegisterPluginsServer(g, &server{plugins: plugins, connected: func() {}})
	go func() { _ = g.Serve(listener) }() // it ends when the server is stopped
	p := newProgram("loopback", 0)
	p.stop = func() {
		_ = conn.Close()
		g.Stop()
	}
	if err := p.describe(wire.NewPluginsClient(conn)); err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

var validName = regexp.MustCompile(`^[\pL\pN_-]{1,64}$`)

func (p *Program) describe(client wire.PluginsClient) error {
	p.client = client
	description, err := client.Describe(p.alive, &wire.DescribeRequest{})
	if err != nil {
		return p.explain(err)
	}
	for _, w := range description.Plugins {
		plugin := p.proxy(w)
		if !validName.MatchString(w.Name) || slices.ContainsFunc(p.Plugins, func(other *Plugin) bool { return other.Name == w.Name }) {
			return p.errorf("serves the name %q twice, or with more than letters, digits, hyphens and underscores", w.Name)
		} else if len(plugin.Kinds()) == 0 {
			return p.errorf("serves %s as no kind of plug-in; make it a variable, value, backjump, neighbourhood or observer plug-in", w.Name)
		}
		p.Plugins = append(p.Plugins, plugin)
	}
	if len(p.Plugins) == 0 {
		return p.errorf("serves no plug-in")
	}
	return nil
}

// Close ends the program, and may be called more than once. It kills a program that takes more than a second to exit,
// which is no error.
func (p *Program) Close() error {
	p.fail(p.errorf("is closed"))
	p.stop()
	return nil
}

func (p *Program) errorf(format string, args ...any) error {
	return fmt.Errorf("the plug-in program %s %w", p.path, fmt.Errorf(format, args...))
}

// froze gives up on the program.
func (p *Program) froze(limit string) {
	p.fail(p.errorf("did not answer within %s, and was killed", limit))
	if p.process != nil {
		_ = p.process.Kill(p.alive) // it never fails
	}
}
