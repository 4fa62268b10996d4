package child

import (
	"sync"
	"time"
)

// ticks is the number of parts into which a watchdog cuts its time.
const ticks = 10

// Watchdog is a timer that does not count the time for which the host is suspended. It waits in several parts, and a
// suspension uses up only one of them. A plain timer would fire on waking, before the child's answer could be read.
type Watchdog struct {
	mu    sync.Mutex
	timer *time.Timer
	part  time.Duration
	// left is the number of parts still to wait, or 0 if it is stopped.
	left int
}

// NewWatchdog calls expired, in a goroutine of its own, unless it is stopped or reset in time.
func NewWatchdog(limit time.Duration, expired func()) *Watchdog {
	w := &Watchdog{part: limit / ticks, left: ticks}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.timer = time.AfterFunc(w.part, func() {
		if w.tick() {
			expired()
		}
	})
	return w
}

func (w *Watchdog) tick() (expired bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.left == 0 {
		return false
	}
	w.left--
	if w.left > 0 {
		w.timer.Reset(w.part)
	}
	return w.left == 0
}

// Reset starts the wait again.
func (w *Watchdog) Reset(limit time.Duration) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.part, w.left = limit/ticks, ticks
	w.timer.Reset(w.part)
}

// Stop ends the wait.
func (w *Watchdog) Stop() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.left = 0
	w.timer.Stop()
}
