"""Loading Hugging Face models, and feeding them batches."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError, import_extra

# What a model that states no limit is taken to have been trained on.
_USUAL_LENGTH = 512


@dataclass(frozen=True)
class HubModel:
    """A model's name on the hub, or its folder, and the extra that installs what it needs."""

    name: str
    extra: str

    def load(self, auto_class: str, **options: Any) -> Any:
        """One part of the model, such as its `AutoTokenizer`. Code shipped with it never runs."""
        import_extra("torch", self.extra)
        loader = getattr(import_extra("transformers", self.extra), auto_class)
        try:
            with self.quiet():
                return loader.from_pretrained(self.name, trust_remote_code=False, **options)
        except Exception as error:  # The hub and each file format raise families of their own.
            cause = str(error).strip().partition("\n")[0]
            raise MpwaError(
                f"Cannot load the model '{self.name}': {cause} "
                "Give a model's name on the Hugging Face hub, or a folder that holds one."
            ) from error

    def network(self, auto_class: str, **options: Any) -> Any:
        """The weights, on a GPU if there is one."""
        torch = import_extra("torch", self.extra)
        network = self.load(auto_class, dtype=torch.float32, **options).requires_grad_(False)
        return network.to("cuda" if torch.cuda.is_available() else "cpu")

    def revision(self) -> str:
        """The hub's commit of a model that has been loaded, or a hash of a folder's files."""
        if not Path(self.name).is_dir():
            hub = import_extra("transformers.utils", self.extra)
            return Path(
                hub.cached_file(self.name, "config.json", local_files_only=True)
            ).parent.name
        digest = hashlib.sha256()
        for path in sorted(filter(Path.is_file, Path(self.name).iterdir())):
            with path.open("rb") as file:
                digest.update(hashlib.file_digest(file, "sha256").digest())
        return f"sha256:{digest.hexdigest()}"

    @contextmanager
    def quiet(self) -> Iterator[None]:
        """Hold back transformers' reports and bars, then restore the caller's settings."""
        logging = import_extra("transformers.utils.logging", self.extra)
        verbosity, bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
        logging.set_verbosity_error()
        logging.disable_progress_bar()
        try:
            yield
        finally:
            logging.set_verbosity(verbosity)
            if bars:
                logging.enable_progress_bar()


def max_length(config: Any, tokenizer: Any) -> int:
    """How many subwords the model takes, special ones included."""
    positions = getattr(config, "max_position_embeddings", _USUAL_LENGTH)
    return int(min(positions, tokenizer.model_max_length))


def by_length(ids: Sequence[Sequence[int]], limit: int, budget: int) -> Iterator[list[int]]:
    """Group the indices of sentences of like length, to `budget` subwords with their padding.

    Sentences longer than `limit` are left out.
    """
    batch: list[int] = []
    for length, row in sorted((len(sentence), row) for row, sentence in enumerate(ids)):
        if length > limit:
            break
        if batch and length * (len(batch) + 1) > budget:
            yield batch
            batch = []
        batch.append(row)
    if batch:
        yield batch


def padded(ids: Sequence[Sequence[int]], tokenizer: Any, network: Any) -> Any:
    """A batch as the network's keyword arguments."""
    inputs = tokenizer.pad({"input_ids": ids}, padding_side="right", return_tensors="pt")
    return inputs.to(network.device)
