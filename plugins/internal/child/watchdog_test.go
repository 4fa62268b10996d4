//go:build unix

package child

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

func TestAWatchdogOutlastsASuspensionAndThenExpires(t *testing.T) {
	const limit = 500 * time.Millisecond
	if os.Getenv("TEST_SUSPENDED") != "" {
		expired := make(chan time.Time)
		NewWatchdog(limit, func() { expired <- time.Now() })
		began := time.Now()
		fmt.Println("waiting")
		_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
		if waited := (<-expired).Sub(began); waited < limit*3/2 {
			t.Errorf("it expired after %v, most of which the program was suspended for", waited)
		}
		return
	}
	host := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
	said := make(printed, 10)
	host.Env, host.Stdout = append(os.Environ(), "TEST_SUSPENDED=1"), said
	if err := host.Start(); err != nil {
		t.Fatal(err)
	}
	<-said
	time.Sleep(limit)
	ended := make(chan error)
	go func() { ended <- host.Wait() }()
	for {
		_ = host.Process.Signal(syscall.SIGCONT) // again and again, in case it had not yet stopped
		select {
		case err := <-ended:
			if err != nil {
				t.Fatalf("%v: %s", err, <-said)
			}
			return
		case <-time.After(limit / ticks):
		}
	}
}

// printed passes on each write.
type printed chan string

func (p printed) Write(text []byte) (int, error) {
	p <- string(text)
	return len(text), nil
}
