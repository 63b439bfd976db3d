"""The speed and accuracy of other encoders, and of other ways to run the default one.

python -m benchmarks.encoders CORPUS WORK

It needs the extra `encoder`, and the packages onnx and onnxruntime.
"""

import time
from pathlib import Path
from statistics import fmean
from types import SimpleNamespace
from typing import Any

from benchmarks.corpus import Bench, parse, print_table
from benchmarks.sentences import XL_WA, agreement, encoder_alone, gold_set
from mpwa_graphdb.predictors.network.similarity import DEPTHS
from mpwa_graphdb.pretrained import HubModel
from mpwa_graphdb.text.encoder import Encoder
from mpwa_graphdb.workflows.shared.encoders import DEFAULT_MODEL

SMALLER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"


class InOnnxRuntime:
    """Stands in for an encoder's network."""

    device = "cpu"

    def __init__(self, path: Path) -> None:
        from onnxruntime import InferenceSession

        self.session = InferenceSession(path)

    def __call__(self, output_hidden_states: bool, **inputs: Any) -> SimpleNamespace:
        import torch

        layers = self.session.run(None, {name: each.numpy() for name, each in inputs.items()})
        return SimpleNamespace(hidden_states=list(map(torch.from_numpy, layers)))


def export(network: Any, path: Path) -> None:
    import torch

    class Layers(torch.nn.Module):
        def forward(self, input_ids: Any, attention_mask: Any) -> Any:
            return self.network(input_ids, attention_mask, output_hidden_states=True).hidden_states

    layers, names = Layers().eval(), ["input_ids", "attention_mask"]
    layers.network = network
    example = torch.ones(2, 8, dtype=torch.int64), torch.tensor([[1] * 8, [1] * 4 + [0] * 4])
    axes = {name: {0: "segments", 1: "subwords"} for name in names}
    torch.onnx.export(layers, example, path, input_names=names, dynamic_axes=axes, dynamo=False)


def measured(bench: Bench, name: str, encoder: Encoder) -> dict[str, object]:
    agreements, seconds, sentences = [], 0.0, 0
    for language in XL_WA:
        bitext = gold_set(bench, language, "dev")
        verses, started = bitext.gold.verses, time.perf_counter()
        sides = [encoder.embed(bitext.tokens(side, verses)) for side in (0, 1)]
        seconds, sentences = seconds + time.perf_counter() - started, sentences + len(verses)
        agreements.append(agreement(encoder_alone(verses, *sides), bitext.gold))
    return {"Encoder": name, "1 − AER": fmean(agreements), "Pairs a second": sentences / seconds}


def main() -> None:
    import torch
    from onnxruntime.quantization import quantize_dynamic

    bench, _ = parse(__doc__, [])
    smaller, encoder = (
        Encoder(HubModel(name, "encoder"), list(DEPTHS.values()))
        for name in (SMALLER, DEFAULT_MODEL)
    )
    rows = [measured(bench, "MiniLM", smaller), measured(bench, "LaBSE", encoder)]
    network, whole, small = encoder._network, bench.work / "32.onnx", bench.work / "8.onnx"
    export(network, whole)
    quantize_dynamic(whole, small, op_types_to_quantize=["MatMul"], per_channel=True)
    ways = {
        "in ONNX Runtime": InOnnxRuntime(whole),
        "in ONNX Runtime, 8 bits": InOnnxRuntime(small),
        "in PyTorch, 8 bits": torch.ao.quantization.quantize_dynamic(network),
    }
    for way, other in ways.items():
        encoder._network = other
        rows.append(measured(bench, f"LaBSE {way}", encoder))
    print_table("The encoder alone on XL-WA's dev sentences", rows)


if __name__ == "__main__":
    main()
