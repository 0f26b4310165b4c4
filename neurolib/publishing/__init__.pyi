from ._chapter import Chapter as Chapter
from ._explorer import explore as explore
