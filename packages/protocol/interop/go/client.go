// Package aislewire is a small client that knows only the base protocol. run.sh generates its types.
package aislewire

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"time"

	"github.com/gorilla/websocket"
)

const busy = "Still processing previous message"

// Frame holds what the turn rule reads. Decode gives the rest.
type Frame struct {
	Type       string `json:"type"`
	Status     any    `json:"status"`
	Content    any    `json:"content"`
	ErrorCode  any    `json:"error_code"`
	PlatformID any    `json:"platform_id"`
	raw        []byte
}

// ParseFrame reads a frame of any type, known or not.
func ParseFrame(raw []byte) (Frame, error) {
	frame := Frame{raw: raw}
	err := json.Unmarshal(raw, &frame)
	return frame, err
}

// Decode reads a frame as one of the generated types.
func Decode[T any](frame Frame) (T, error) {
	var value T
	err := json.Unmarshal(frame.raw, &value)
	return value, err
}

// EndsTurn says whether this is the last frame of its turn.
func (f Frame) EndsTurn(handoff bool) bool {
	switch f.Type {
	case "done", "question", "interface_clarification":
		return true
	case "error":
		return f.ErrorCode != "BUSY" && f.Content != busy
	case "status":
		return f.Status == "no_product_type"
	case "platform_resolved":
		return !handoff || f.PlatformID == nil
	}
	return false
}

// asksForHandoff lets select_interfaces inherit the handoff of the resolve_platform before it.
func asksForHandoff(request map[string]any, earlier bool) bool {
	return request["handoff_target"] != nil || (earlier && request["type"] == "select_interfaces")
}

// Client is one session on one socket. It is not safe for concurrent use.
type Client struct {
	socket      *websocket.Conn
	websiteCode string
	handoff     bool
}

// Dial opens a new session.
func Dial(url, websiteCode string) (*Client, error) {
	id := make([]byte, 16)
	if _, err := rand.Read(id); err != nil {
		return nil, err
	}
	socket, _, err := websocket.DefaultDialer.Dial(fmt.Sprintf("%s/ws/unified/%x", url, id), nil)
	if err != nil {
		return nil, err
	}
	return &Client{socket: socket, websiteCode: websiteCode}, nil
}

// Close ends the socket.
func (c *Client) Close() error { return c.socket.Close() }

// Ask sends one of the generated requests, and calls onFrame with each frame of its turn.
func (c *Client) Ask(request any, onFrame func(Frame)) error {
	fields := map[string]any{"website_code": c.websiteCode}
	text, err := json.Marshal(request)
	if err == nil {
		err = json.Unmarshal(text, &fields)
	}
	if err == nil {
		c.handoff = asksForHandoff(fields, c.handoff)
		err = c.socket.WriteJSON(fields)
	}
	for err == nil {
		var frame Frame
		if frame, err = c.read(); err != nil {
			break
		}
		switch frame.Type {
		case "pong":
		case "ping":
			err = c.socket.WriteJSON(PingFrame{Type: "ping"})
		case "error":
			err = fmt.Errorf("%v: %v", frame.ErrorCode, frame.Content)
		default:
			onFrame(frame)
			if frame.EndsTurn(c.handoff) {
				return nil
			}
		}
	}
	return err
}

func (c *Client) read() (Frame, error) {
	if err := c.socket.SetReadDeadline(time.Now().Add(130 * time.Second)); err != nil {
		return Frame{}, err
	}
	_, raw, err := c.socket.ReadMessage()
	if err != nil {
		return Frame{}, err
	}
	return ParseFrame(raw)
}
