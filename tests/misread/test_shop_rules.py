import expert

JOB = {"start_diameter": 50, "final_diameter": 44, "length": 40}


def test_a_rule_on_titanium_holds_for_its_alloys(inputs):
    def fastest(shop):
        plans = expert.recommend(JOB | {"material": "Ti-6Al-4V"}, shop=shop).plans
        return max(cut.vc_m_min for plan in plans for step in plan.steps for cut in step.passes)

    assert fastest(inputs / "rule-family") <= 20 < fastest(None)


def test_an_excluded_code_is_excluded_with_every_chipbreaker(inputs):
    def offered(shop):
        plans = expert.recommend(JOB | {"material": "1045"}, shop=shop).plans
        return {step.insert.code[:13] for plan in plans for step in plan.steps}

    assert "CNMG 12 04 08" in offered(None) - offered(inputs / "rule-code")
