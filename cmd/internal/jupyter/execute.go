package jupyter

import (
	"context"
	"time"
)

type executeRequest struct {
	Code         string            `json:"code"`
	Silent       bool              `json:"silent"`
	StoreHistory bool              `json:"store_history"`
	Expressions  map[string]string `json:"user_expressions"`
	StopOnError  bool              `json:"stop_on_error"`
}

type count struct {
	Count int `json:"execution_count"`
}

type executeReply struct {
	status
	count
	*Failure
	Expressions map[string]expressionReply `json:"user_expressions"`
	Payload     []payload                  `json:"payload"`
}

type expressionReply struct {
	status
	*display
	*Failure
}

type payload struct {
	Source     string `json:"source"`
	KeepKernel bool   `json:"keepkernel"`
}

type executeInput struct {
	Code string `json:"code"`
	count
}

type executeResult struct {
	display
	count
}

type display struct {
	Data     Bundle   `json:"data"`
	Metadata struct{} `json:"metadata"`
}

type streamText struct {
	Name Stream `json:"name"`
	Text string `json:"text"`
}

// cellOutput publishes what a request causes, unless that is silent.
type cellOutput struct {
	server *Server
	parent request
	silent bool
}

func (o cellOutput) publish(kind string, content any) {
	if !o.silent {
		o.server.publish(o.parent, kind, content)
	}
}

func (o cellOutput) Print(stream Stream, text string) { o.publish("stream", streamText{stream, text}) }
func (o cellOutput) Display(b Bundle)                 { o.publish("display_data", display{Data: b}) }

func (s *Server) newExecuteReply(state status) executeReply {
	return executeReply{
		status:      state,
		count:       count{len(s.history)},
		Expressions: map[string]expressionReply{},
		Payload:     []payload{},
	}
}

func (s *Server) execute(r request, content executeRequest) {
	ctx, cancel := context.WithCancelCause(s.life)
	defer cancel(nil)
	s.mu.Lock()
	s.cancel = cancel
	s.mu.Unlock()

	cell := Cell{Code: content.Code}
	if content.StoreHistory && !content.Silent {
		s.history = append(s.history, content.Code)
		cell.Number = len(s.history)
	}
	reply := s.newExecuteReply(ok)
	out := cellOutput{s, r, content.Silent}
	out.publish("execute_input", executeInput{content.Code, reply.count})
	outcome := s.interpreter.Execute(ctx, cell, out)
	if outcome.Result != nil {
		out.publish("execute_result", executeResult{display{Data: *outcome.Result}, reply.count})
	}
	if outcome.Quits {
		reply.Payload = append(reply.Payload, payload{Source: "ask_exit"})
	}
	if outcome.Failure == nil {
		for name, expression := range content.Expressions {
			reply.Expressions[name] = s.evaluate(ctx, expression)
		}
		s.reply(r, reply)
		return
	}
	if content.StopOnError && !content.Silent {
		s.collectOvertaken()
	}
	reply.status = status{"error"}
	reply.Failure = outcome.Failure
	out.publish("error", outcome.Failure)
	s.reply(r, reply)
}

func (s *Server) evaluate(ctx context.Context, expression string) expressionReply {
	bundle, failure := s.interpreter.Evaluate(ctx, expression)
	if failure != nil {
		return expressionReply{status: status{"error"}, Failure: failure}
	}
	return expressionReply{status: ok, display: &display{Data: bundle}}
}

// collectOvertaken takes the requests that were sent before a failure could be known. A cell can fail sooner
// than "Run all" sends the next, so it waits for a pause. The failure is told only afterwards, and
// therefore nothing that is sent in answer to it is aborted.
func (s *Server) collectOvertaken() {
	const pause, longest = 100 * time.Millisecond, 2 * time.Second
	deadline := time.Now().Add(longest)
	for len(s.queue) > 0 || time.Now().Before(deadline) {
		select {
		case r := <-s.queue:
			s.overtaken = append(s.overtaken, r)
		case <-time.After(pause):
			if len(s.queue) == 0 {
				return
			}
		}
	}
}

func (s *Server) abortOvertaken() {
	abort := func(r request) error {
		s.reply(r, s.newExecuteReply(status{"aborted"}))
		return nil
	}
	for _, r := range s.overtaken {
		if r.kind == "execute_request" {
			s.handle(r, abort)
		} else {
			s.handle(r, s.answer)
		}
	}
	s.overtaken = nil
}
