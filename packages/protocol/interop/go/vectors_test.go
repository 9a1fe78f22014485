package aislewire

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

type vector struct {
	Name, Event, Sender, Definition string
	Frame                           json.RawMessage
	EndsTurn                        bool `json:"ends_turn"`
}

type vectorFile struct {
	Valid, Invalid []vector
	Transcripts    []struct{ Steps []vector }
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	dist     = os.Getenv("AISLEWIRE_DIST")
	vectors  = must(Decode[vectorFile](Frame{raw: must(os.ReadFile(filepath.Join(dist, "vectors.json")))}))
	compiler = jsonschema.NewCompiler()
	unions   = map[string]string{"client": "ClientMessage", "server": "ServerMessage"}
	types    = []any{
		QueryRequest{}, StartRequest{}, AnswerRequest{}, ResumeRequest{}, GetRecommendationsRequest{},
		EvaluateFitRequest{}, ResolvePlatformRequest{}, SelectInterfacesRequest{}, ClearPlatformRequest{},
		AuthRequest{}, CancelRequest{}, PingFrame{}, PongFrame{}, StatusFrame{}, DoneFrame{}, ErrorFrame{},
		SessionIDFrame{}, ConversationIDFrame{}, TokenFrame{}, AnswerFrame{}, ProductsFrame{},
		RelatedProductsFrame{}, DiscoveryQuestionFrame{}, MetadataFrame{}, QuestionFrame{}, ResumedFrame{},
		RecommendationsFrame{}, FitEvaluationFrame{}, PlatformResolvedFrame{}, InterfaceClarificationFrame{},
		HelloFrame{}, AttemptFrame{}, AuthenticatedFrame{}, NoticeFrame{},
	}
)

func schema(name string) *jsonschema.Schema {
	return compiler.MustCompile(filepath.Join(dist, "schema.json") + "#/$defs/" + name)
}

// Go's decoder checks neither required fields nor limits, so the verdicts come from the schema.
func validate(v vector) error {
	return schema(unions[v.Sender]).Validate(must(jsonschema.UnmarshalJSON(bytes.NewReader(v.Frame))))
}

// pruned drops the nulls and empty maps that omitempty does not write back.
func pruned(value any) any {
	switch typed := value.(type) {
	case []any:
		for _, item := range typed {
			pruned(item)
		}
	case map[string]any:
		for key, item := range typed {
			if inner, isMap := pruned(item).(map[string]any); item == nil || (isMap && len(inner) == 0) {
				delete(typed, key)
			}
		}
	}
	return value
}

func TestValidFramesSurviveTheGeneratedTypes(t *testing.T) {
	for _, v := range vectors.Valid {
		if err := validate(v); err != nil {
			t.Errorf("%s: %v", v.Name, err)
		}
		index := slices.IndexFunc(types, func(value any) bool {
			return strings.EqualFold(reflect.TypeOf(value).Name(), v.Definition)
		})
		typed := reflect.New(reflect.TypeOf(types[index])).Interface()
		if err := json.Unmarshal(v.Frame, typed); err != nil {
			t.Errorf("%s: %v", v.Name, err)
		}
		want := must(Decode[map[string]any](Frame{raw: v.Frame}))
		for field := range want {
			if schema(v.Definition).Properties[field] == nil {
				delete(want, field)
			}
		}
		got := must(Decode[map[string]any](Frame{raw: must(json.Marshal(typed))}))
		if !reflect.DeepEqual(pruned(got), pruned(want)) {
			t.Errorf("%s: got %v, want %v", v.Name, got, want)
		}
	}
}

func TestInvalidFramesAreRefused(t *testing.T) {
	for _, v := range vectors.Invalid {
		if validate(v) == nil {
			t.Errorf("%s was accepted", v.Name)
		}
	}
}

func TestTurnsEndWhereTheTranscriptsSay(t *testing.T) {
	for _, transcript := range vectors.Transcripts {
		handoff := false
		for _, step := range transcript.Steps {
			if step.Sender == "client" {
				handoff = asksForHandoff(must(Decode[map[string]any](Frame{raw: step.Frame})), handoff)
			} else if step.Event == "frame" && must(ParseFrame(step.Frame)).EndsTurn(handoff) != step.EndsTurn {
				t.Errorf("%s: want ends_turn %v", step.Frame, step.EndsTurn)
			}
		}
	}
}
