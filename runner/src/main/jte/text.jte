@import io.lindley.runner.html.Block
@param String text
!{var pieces = Block.pieces(text);}@for(int i = 0; i < pieces.size(); i++)@if(i > 0)<wbr>@endif${pieces.get(i)}@endfor