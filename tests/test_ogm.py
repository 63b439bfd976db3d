import mpwa_graphdb as mpwa
from mpwa_graphdb import ogm


def test_models_walk_from_a_verse_to_a_predicted_link(tiny):
    run = mpwa.predict(tiny, "fin-heb", method="adad")
    repository = ogm.repository(tiny)
    segments = {segment.edition: segment for segment in repository.get(ogm.Verse, "1").segments}
    [dog] = (token for token in segments["fin-x-test"].tokens if token.position == 0)
    [partner] = dog.predicted_to
    assert (dog.form, partner.form) == ("koira", "כלב")
    assert dog.predicted_to.get(partner, "run") == run.id
    assert {token.form for token in dog.aligned_to} == {"dog", "Hund"}
    assert repository.get(ogm.Run, run.id).method == "adad"
    assert len(repository.get(ogm.Edition, "heb-x-test").segments) == 2


def test_a_routing_address_in_the_environment_does_not_break_py2neo(tiny, monkeypatch):
    monkeypatch.setattr("py2neo.NEO4J_URI", tiny.login.uri.replace("bolt", "neo4j", 1))
    assert ogm.repository(tiny).get(ogm.Edition, "heb-x-test").language == "heb"
