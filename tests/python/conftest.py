import pytest

import kerare


@pytest.fixture(scope="session")
def renderer():
    """Any message of Vulkan's validation is an error."""
    return kerare.Renderer(validate=True)
