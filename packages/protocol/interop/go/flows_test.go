package aislewire

import (
	"os"
	"testing"
)

func ptr[T any](value T) *T { return &value }

func dial(t *testing.T) *Client {
	client := must(Dial(os.Getenv("AISLEWIRE_URL"), "https://example.com/"))
	t.Cleanup(func() { client.Close() })
	return client
}

// follow sends a request, gives each question its first answer, and returns the frames by type.
func follow(t *testing.T, client *Client, request any) map[string][]Frame {
	frames := map[string][]Frame{}
	for {
		var last Frame
		err := client.Ask(request, func(frame Frame) {
			last = frame
			frames[frame.Type] = append(frames[frame.Type], frame)
		})
		if err != nil {
			t.Fatal(err)
		}
		if last.Type != "question" {
			return frames
		}
		question := must(Decode[QuestionFrame](last)).Question
		request = AnswerRequest{Type: "answer", QuestionID: question.ID, AnswerID: question.Answers[0].ID}
	}
}

func expect[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSearch(t *testing.T) {
	frames := follow(t, dial(t), QueryRequest{Type: "query", Content: "trail running shoes"})
	text := ""
	for _, token := range frames["token"] {
		text += must(Decode[TokenFrame](token)).Content
	}
	expect(t, text, must(Decode[AnswerFrame](frames["answer"][0])).Content)
	expect(t, len(must(Decode[ProductsFrame](frames["products"][0])).Content) > 0, true)
}

func TestCategory(t *testing.T) {
	frames := follow(t, dial(t), StartRequest{Type: "start", CurrentPage: ptr("/running-shoes/")})
	expect(t, must(Decode[RecommendationsFrame](frames["recommendations"][0])).Products[0].Tag.Type, "recommended")
}

func TestProduct(t *testing.T) {
	frames := follow(t, dial(t), StartRequest{Type: "start", CurrentPage: ptr("/products/trail-runner-pro/")})
	expect(t, must(Decode[FitEvaluationFrame](frames["fit_evaluation"][0])).CurrentProduct.Sku, "RUN-TRAIL-01")
}

func TestPlatformWithClarificationAndHandoff(t *testing.T) {
	client := dial(t)
	frames := follow(t, client, ResolvePlatformRequest{
		Type: "resolve_platform", Make: "Acme", Model: "X-2000",
		HandoffTarget: ptr(ProductDiscovery), Sku: ptr("ACC-MOUNT-01"),
	})
	asked := must(Decode[InterfaceClarificationFrame](frames["interface_clarification"][0]))
	frames = follow(t, client, SelectInterfacesRequest{
		Type: "select_interfaces", Make: asked.Make, Model: asked.Model,
		ArchetypeID: asked.ArchetypeID, SelectedInterfaceIDS: []int64{asked.Options[0].ID},
	})
	expect(t, *must(Decode[PlatformResolvedFrame](frames["platform_resolved"][0])).PlatformID, 42)
	expect(t, must(Decode[FitEvaluationFrame](frames["fit_evaluation"][0])).CurrentProduct.Sku, "ACC-MOUNT-01")
}
