package jupyter

// The requests that run no code.

type infoReply struct {
	status
	Protocol string `json:"protocol_version"`
	Info
	Links []string `json:"help_links"`
}

type codeRequest struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"`
}

// place returns the code, and a cursor that lies within it.
func (c codeRequest) place() (code []rune, cursor int) {
	code = []rune(c.Code)
	if c.Cursor == nil {
		return code, len(code)
	}
	return code, min(max(*c.Cursor, 0), len(code))
}

type completeReply struct {
	status
	Matches  []string `json:"matches"`
	Start    int      `json:"cursor_start"`
	End      int      `json:"cursor_end"`
	Metadata struct{} `json:"metadata"`
}

func (s *Server) complete(r request, content codeRequest) {
	matches, start, end := s.interpreter.Complete(content.place())
	s.reply(r, completeReply{status: ok, Matches: append([]string{}, matches...), Start: start, End: end})
}

type inspectReply struct {
	status
	Found    bool              `json:"found"`
	Data     map[string]string `json:"data"`
	Metadata struct{}          `json:"metadata"`
}

func (s *Server) inspect(r request, content codeRequest) {
	reply := inspectReply{status: ok, Data: map[string]string{}}
	if text := s.interpreter.Inspect(content.place()); text != "" {
		reply.Found = true
		reply.Data["text/plain"] = text
	}
	s.reply(r, reply)
}

type isCompleteReply struct {
	Status Completeness `json:"status"`
	Indent *string      `json:"indent,omitempty"`
}

func (s *Server) isComplete(r request, content codeRequest) {
	completeness, indent := s.interpreter.Check(content.Code)
	reply := isCompleteReply{Status: completeness}
	if completeness == Incomplete {
		reply.Indent = &indent
	}
	s.reply(r, reply)
}

type comm struct {
	ID   string   `json:"comm_id"`
	Data struct{} `json:"data"`
}

type commInfoReply struct {
	status
	Comms struct{} `json:"comms"`
}

// refuseComm closes it at once, as the specification asks for a target that a kernel lacks.
func (s *Server) refuseComm(r request, content comm) { s.publish(r, "comm_close", content) }

type shutdown struct {
	Restart bool `json:"restart"`
}

type shutdownReply struct {
	status
	shutdown
}

// shutDown only answers. The server ends once it is idle, and for a restart the front end starts another.
func (s *Server) shutDown(r request, content shutdown) {
	s.reply(r, shutdownReply{ok, content})
	s.publish(r, "shutdown_reply", shutdownReply{ok, content})
}
