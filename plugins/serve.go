package plugins

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"sync"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins/internal/wire"
)

var handshake = goplugin.HandshakeConfig{ProtocolVersion: 1, MagicCookieKey: "ORAR_PLUGIN", MagicCookieValue: "timetabling"}

// window is the size of gRPC's flow-control windows. Fixing it stops the pings by which gRPC would tune it, one of
// which would follow each small message.
const window = 1 << 20

// Serve makes the program a server of plug-ins for the Orar that started it. It does not return: the program exits
// when Orar is done with it or dies. What the program prints appears on Orar's standard error.
func Serve(plugins ...*Plugin) {
	if os.Getenv(handshake.MagicCookieKey) != handshake.MagicCookieValue {
		fmt.Fprintln(os.Stderr, "This program is a plug-in for Orar, which starts it. Give it to `orar solve` as:")
		for _, p := range plugins {
			for _, kind := range p.Kinds() {
				fmt.Fprintf(os.Stderr, "  --%s '%s#%s'\n", kind, os.Args[0], p.Name)
			}
		}
		os.Exit(2)
	}
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}()
	// go-plugin redirects the output through gRPC, which would lose the last of it.
	stdout, stderr := os.Stdout, os.Stderr
	s := &server{plugins: plugins, connected: sync.OnceFunc(func() { os.Stdout, os.Stderr = stdout, stderr })}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: handshake, Plugins: goplugin.PluginSet{"orar": &service{server: s}},
		GRPCServer: newGRPCServer, Logger: hclog.New(&hclog.LoggerOptions{Level: hclog.Error, Output: stderr}),
	})
	os.Exit(0)
}

func newGRPCServer(options []grpc.ServerOption) *grpc.Server {
	return grpc.NewServer(append(options,
		grpc.MaxRecvMsgSize(math.MaxInt32), grpc.StaticStreamWindowSize(window), grpc.StaticConnWindowSize(window))...)
}

// service is the protocol as go-plugin knows it.
type service struct {
	goplugin.NetRPCUnsupportedPlugin
	server *server
}

func (s *service) GRPCServer(_ *goplugin.GRPCBroker, g *grpc.Server) error {
	wire.RegisterPluginsServer(g, s.server)
	return nil
}

func (*service) GRPCClient(_ context.Context, _ *goplugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return wire.NewPluginsClient(conn), nil
}

type server struct {
	wire.UnimplementedPluginsServer
	plugins   []*Plugin
	connected func()

	// The instances of one search share the problem.
	mu         sync.Mutex
	definition []byte
	problem    *model.Problem
}

func (s *server) Describe(context.Context, *wire.DescribeRequest) (*wire.Description, error) {
	s.connected()
	d := &wire.Description{}
	for _, p := range s.plugins {
		described := &wire.Plugin{Name: p.Name, Description: p.Description}
		for _, kind := range p.Kinds() {
			described.Kinds = append(described.Kinds, string(kind))
		}
		d.Plugins = append(d.Plugins, described)
	}
	return d, nil
}

func (s *server) Run(stream wire.Plugins_RunServer) error {
	m := &mirror{}
	err := s.converse(stream, m)
	if closer, ok := m.instance.(io.Closer); ok {
		err = errors.Join(err, closer.Close())
	}
	if err != nil {
		return status.Error(codes.Aborted, err.Error())
	}
	return nil
}

func (s *server) converse(stream wire.Plugins_RunServer, m *mirror) error {
	for {
		question, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		var answer *wire.Answer
		if setup := question.GetSetup(); setup != nil {
			answer, err = s.setUp(stream.Context(), m, setup)
		} else {
			answer, err = m.answer(question)
		}
		if err == nil {
			err = stream.Send(answer)
		}
		if err != nil {
			return err
		}
	}
}

func (s *server) load(definition []byte) (p *model.Problem, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.problem == nil || !bytes.Equal(definition, s.definition) {
		s.definition = definition
		s.problem, err = decodeProblem(definition)
	}
	return s.problem, err
}

func (s *server) setUp(ctx context.Context, m *mirror, w *wire.Setup) (*wire.Answer, error) {
	kind := Kind(w.Kind)
	at := slices.IndexFunc(s.plugins, func(p *Plugin) bool { return p.Name == w.Name && slices.Contains(p.Kinds(), kind) })
	if at < 0 {
		return nil, fmt.Errorf("no %s plug-in is named %q", kind, w.Name)
	}
	problem, err := s.load(w.Problem.GetDefinition())
	if err != nil {
		return nil, fmt.Errorf("it cannot read the problem; build it against this version of Orar: %w", err)
	}
	setup := Setup{Context: ctx, Problem: problem, Seed: w.Seed, Worker: int(w.Worker)}
	decoder := json.NewDecoder(bytes.NewReader([]byte(w.Parameters)))
	decoder.UseNumber() // keeps large whole numbers exact
	if err := decoder.Decode(&setup.Parameters); err != nil {
		return nil, err
	}
	var instance any
	switch p := s.plugins[at]; kind {
	case KindVariable:
		instance, err = p.Variable(setup)
	case KindValue:
		instance, err = p.Value(setup)
	case KindBackjump:
		instance, err = p.Backjump(setup)
	case KindObserver:
		instance, err = p.Observer(setup)
	case KindNeighbourhood:
		instance, err = p.Neighbourhood(setup)
	}
	if err != nil {
		return nil, err
	}
	m.instance, m.problem, m.view = instance, problem, View{Events: make([]EventState, len(problem.Events))}
	_, plans := instance.(Planner)
	ready := &wire.Ready{Plans: plans}
	if observer, ok := instance.(Observer); ok {
		ready.Level = int32(observer.Level())
	}
	return &wire.Answer{Reply: &wire.Answer_Ready{Ready: ready}}, nil
}

// mirror is an instance of a plug-in with its copy of the search.
type mirror struct {
	instance any
	problem  *model.Problem
	view     View
	values   []Value
	// positions finds each start in the latest question.
	positions map[Start]int32
}

func (m *mirror) answer(q *wire.Question) (*wire.Answer, error) {
	if q.Changes != nil && m.problem != nil {
		m.view.apply(q.Changes, len(m.problem.Calendar.Days))
	}
	if strategy, ok := m.instance.(VariableStrategy); ok && q.GetChooseEvent() != nil {
		e, err := strategy.ChooseEvent(&m.view)
		return &wire.Answer{Reply: &wire.Answer_Event{Event: clamp(e)}}, err
	}
	if strategy, ok := m.instance.(ValueStrategy); ok && q.GetOrderValues() != nil {
		order, err := m.order(strategy, q.GetOrderValues())
		return &wire.Answer{Reply: &wire.Answer_Order{Order: order}}, err
	}
	if strategy, ok := m.instance.(BackjumpStrategy); ok && q.GetBackjump() != nil {
		w := q.GetBackjump()
		to, err := strategy.Backjump(&m.view, Failure{Event: int(w.Event), Conflict: convert[int](w.Conflict), Safe: int(w.Safe)})
		return &wire.Answer{Reply: &wire.Answer_Position{Position: clamp(to)}}, err
	}
	if strategy, ok := m.instance.(NeighbourhoodStrategy); ok && q.GetChooseEvents() != nil {
		w, chosen := q.GetChooseEvents(), &wire.Events{}
		events, err := strategy.ChooseEvents(&m.view, Round{
			Size: int(w.Size), Focus: convert[int](w.Focus), Gain: int(w.Gain), Finished: w.Finished, Work: w.Work,
		})
		for _, e := range events {
			chosen.Events = append(chosen.Events, clamp(e))
		}
		return &wire.Answer{Reply: &wire.Answer_Events{Events: chosen}}, err
	}
	if planner, ok := m.instance.(Planner); ok && q.GetPlan() != nil {
		plan, err := planner.Plan(&m.view)
		return &wire.Answer{Reply: &wire.Answer_Plan{Plan: encodePlan(plan)}}, err
	}
	if observer, ok := m.instance.(Observer); ok && q.GetObserve() != nil {
		return &wire.Answer{Reply: &wire.Answer_Heard{Heard: &wire.Heard{}}}, observer.Observe(decodeEvent(q.GetObserve(), m.problem))
	}
	return nil, errors.New("it was asked a question of another kind")
}

// clamp keeps a wild answer from wrapping round to a valid one.
func clamp(n int) int32 { return int32(max(math.MinInt32, min(n, math.MaxInt32))) }

func (m *mirror) order(strategy ValueStrategy, w *wire.OrderValues) (*wire.Order, error) {
	if m.positions == nil {
		m.positions = map[Start]int32{}
	}
	clear(m.positions)
	m.values = m.values[:0]
	for i, v := range w.Values {
		start := Start{int(v.Day), int(v.Period), model.Week(v.Week)}
		m.values, m.positions[start] = append(m.values, Value{start, int(v.Cost), v.Saved}), int32(i)
	}
	ordered, err := strategy.OrderValues(&m.view, int(w.Event), m.values)
	if err != nil {
		return nil, err
	}
	order := &wire.Order{Positions: make([]int32, len(ordered))}
	for i, v := range ordered {
		var offered bool
		order.Positions[i], offered = m.positions[v.Start]
		if !offered {
			return nil, fmt.Errorf("it gave the start %+v, which was not offered", v.Start)
		}
	}
	return order, nil
}
