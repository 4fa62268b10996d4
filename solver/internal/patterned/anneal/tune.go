package anneal

import (
	"os"
	"strconv"
	"strings"
)

func knob(name string, value float64) float64 {
	for _, kv := range strings.Split(os.Getenv("TUNE"), ",") {
		if v, ok := strings.CutPrefix(kv, name+"="); ok {
			value, _ = strconv.ParseFloat(v, 64)
		}
	}
	return value
}

var stat struct{ acc, rej [16]int }

var tune = struct{ cn, walk, rate, first, room, heavyp, heavy, long, owed, noise, later, tries, idle, cold, hot, visits, shape, coh, cohT, log, st, x, y, z float64 }{
	knob("cn", 0.3), knob("walk", 0.01), knob("rate", 1), knob("first", 4), knob("room", 0.15), knob("heavyp", 0.3), knob("heavy", 4), knob("long", 8),
	knob("owed", 0.7), knob("noise", 0.5), knob("later", 2), knob("tries", 4), knob("idle", 0.25), knob("cold", 0.2), knob("hot", 0.5), knob("visits", 3),
	knob("shape", 1), knob("coh", 1), knob("cohT", 1), knob("log", 0), knob("st", 0.3), knob("x", 0), knob("y", 0), knob("z", 0),
}
