"""Runs the vectors, and the four flows against the demo shop at AISLEWIRE_URL."""

import json
import os
import unittest
from pathlib import Path

from pydantic import ValidationError

import models
from client import asks_for_handoff, ends_turn, open_session

VECTORS = json.loads(Path(os.environ["AISLEWIRE_DIST"], "vectors.json").read_text("utf-8"))


def parse(vector):
    union = models.ClientMessage if vector["sender"] == "client" else models.ServerMessage
    return union.model_validate(vector["frame"]).root


class Vectors(unittest.TestCase):
    def test_valid_frames_parse_as_their_class_and_lose_nothing(self):
        for vector in VECTORS["valid"]:
            with self.subTest(vector["name"]):
                frame = parse(vector)
                self.assertEqual(type(frame).__name__, vector["definition"])
                self.assertEqual(frame.model_dump(by_alias=True, exclude_unset=True), vector["frame"])

    def test_invalid_frames_are_refused(self):
        for vector in VECTORS["invalid"]:
            with self.subTest(vector["name"]), self.assertRaises(ValidationError):
                parse(vector)

    def test_turns_end_where_the_transcripts_say(self):
        for transcript in VECTORS["transcripts"]:
            handoff = False
            for step in (step for step in transcript["steps"] if step["event"] == "frame"):
                if step["sender"] == "client":
                    handoff = asks_for_handoff(parse(step), handoff)
                else:
                    self.assertEqual(ends_turn(parse(step), handoff), step["ends_turn"], step)


class Flows(unittest.TestCase):
    def setUp(self):
        self.client = self.enterContext(open_session(os.environ["AISLEWIRE_URL"], "https://example.com/"))

    def follow(self, request):
        """Sends a request, gives each question its first answer, and returns the last frame of each type."""
        frames = list(self.client.ask(request))
        while frames[-1].type == "question":
            question = frames[-1].question
            answer = models.AnswerRequest(type="answer", question_id=question.id, answer_id=question.answers[0].id)
            frames += self.client.ask(answer)
        return {frame.type: frame for frame in frames}

    def test_search(self):
        frames = list(self.client.ask(models.QueryRequest(type="query", content="trail running shoes")))
        last = {frame.type: frame for frame in frames}
        self.assertEqual("".join(frame.content for frame in frames if frame.type == "token"), last["answer"].content)
        self.assertIsInstance(last["products"].content[0], models.ProductCard)

    def test_category(self):
        last = self.follow(models.StartRequest(type="start", current_page="/running-shoes/"))
        self.assertEqual(last["recommendations"].products[0].tag.type, "recommended")

    def test_product(self):
        last = self.follow(models.StartRequest(type="start", current_page="/products/trail-runner-pro/"))
        self.assertEqual(last["fit_evaluation"].current_product.sku, "RUN-TRAIL-01")

    def test_platform_with_clarification_and_handoff(self):
        camera = {"make": "Acme", "model": "X-2000"}
        handoff = {"handoff_target": "product_discovery", "sku": "ACC-MOUNT-01"}
        asked = self.follow(models.ResolvePlatformRequest(type="resolve_platform", **camera, **handoff))
        clarification = asked["interface_clarification"]
        choice = {"archetype_id": clarification.archetype_id, "selected_interface_ids": [clarification.options[0].id]}
        last = self.follow(models.SelectInterfacesRequest(type="select_interfaces", **camera, **choice))
        self.assertEqual(last["platform_resolved"].platform_id, 42)
        self.assertEqual(last["fit_evaluation"].current_product.sku, "ACC-MOUNT-01")
